import { spawnSync } from 'node:child_process';

const violations = [
  ['packages/core/src/engine/a.ts', '../state/value.js'],
  ['packages/core/src/engine/a.ts', 'immer'],
  ['packages/shared/src/data/a.ts', '../binding/follow.js'],
  ['packages/core/src/state/a.ts', '../../../shared/src/binding/follow.js'],
  ['packages/core/src/state/a.ts', '../flow/action.js'],
  ['packages/core/src/flow/a.ts', '../module/token.js'],
  ['packages/core/src/module/a.ts', 'planflow/react'],
  ['packages/react/src/a.ts', '../../core/src/engine/cell.js'],
  ['examples/news/a.ts', '../../packages/core/src/index.js'],
  ['examples/login/feature/a.ts', 'vue'],
  ['examples/board/features/a.ts', '../gateways/http-board.js'],
  ['examples/shop/entities/a.ts', '../use-cases/check-out.js'],
  ['examples/shop/use-cases/a.ts', '../features/ports.js'],
  ['examples/shop/features/cart/a.ts', '../../gateways/http-shop.js'],
  ['examples/shop/views/react/a.ts', '../../container.js'],
];

test('lint refuses each import that crosses a boundary', () => {
  const script = `
    import { ESLint } from 'eslint';
    const eslint = new ESLint();
    for (const [filePath, from] of ${JSON.stringify(violations)}) {
      const [{ messages }] = await eslint.lintText("import '" + from + "';", { filePath });
      console.log(filePath, messages[0]?.ruleId);
    }`;
  const { stdout } = spawnSync(process.execPath, ['--input-type=module', '-e', script], { encoding: 'utf8' });
  expect(stdout.trim().split('\n')).toEqual(violations.map(([path]) => `${path} no-restricted-imports`));
}, 60_000);
