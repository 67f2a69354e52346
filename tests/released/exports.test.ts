// The fixture is the API report of 0.1, and never changes.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { compile } from 'test-support/compile';
import ts from 'typescript';
import { parseReport, programFor } from './uses.js';

const report = readFileSync('tests/released/fixtures/api-0.1.txt', 'utf8');
const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

test.each(parseReport(report).filter(({ entry }) => entry))(
  '$entry is published, with each function and class of 0.1',
  ({ entry, statements }) => {
    const source = `${entry.split('/')[1] ?? 'core'}/src/index`;
    expect(manifest.exports[entry.replace('planflow', '.')]).toMatchObject({
      import: { types: `./dist/esm/${source}.d.ts`, default: `./dist/esm/${source}.js` },
      require: { types: `./dist/cjs/${source}.d.ts`, default: `./dist/cjs/${source}.js` },
    });
    const exports = jest.requireActual(entry);
    const names = statements
      .filter((node) => ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node))
      .map(({ name }) => name.text);
    expect(names.filter((name) => typeof exports[name] !== 'function')).toEqual([]);
  },
);

// Each of these makes the report promise something that the library does not offer.
const planted = [
  ['function batch<', 'function gone(): void;\n$&', 'planflow: gone, called'],
  ['hashHistory(): RouterHistory', 'hashHistory(): Date', 'planflow/router: hashHistory, called'],
  ['function token<T>(name: string', '$& | symbol', 'planflow: token, called'],
  ['move(key: K, index: number', "$& | 'end'", 'planflow: Collection, read'],
  ['readonly concurrency?:', "$& 'newest' |", 'planflow: Interactor, extended'],
  ['removeItem(key: string): unknown;', '', 'planflow/persist: PersistStorage, made by hand'],
];

describe('a program that uses all of 0.1', () => {
  const folder = '.tmp/released';
  const reports = { released: report, planted: planted.reduce((text, [from, to]) => text.replace(from, to), report) };
  let output;

  beforeAll(() => {
    mkdirSync(folder, { recursive: true });
    for (const [name, text] of Object.entries(reports)) {
      const lines = programFor(parseReport(text));
      writeFileSync(`${folder}/${name}.ts`, lines.map(({ code }) => code).join('\n'));
    }
    const project = { extends: '../../tsconfig.json', include: ['released.ts', 'planted.ts'], exclude: [] };
    writeFileSync(`${folder}/tsconfig.json`, JSON.stringify(project));
    ({ output } = compile(folder));
  }, 240_000);

  /** The compiler's errors in one program, by the use that each is in. */
  function errorsIn(name) {
    const lines = programFor(parseReport(reports[name]));
    const errors = output.matchAll(new RegExp(`${name}\\.ts\\((\\d+),\\d+\\): (.*(?:\\n .*)*)`, 'g'));
    return Object.fromEntries([...errors].map(([, line, error]) => [lines[line - 1].label ?? `line ${line}`, error]));
  }

  test('compiles', () => {
    expect(errorsIn('released')).toEqual({});
  });

  test('does not compile once an export is gone, takes less or gives something else', () => {
    expect(Object.keys(errorsIn('planted'))).toEqual(expect.arrayContaining(planted.map(([, , label]) => label)));
  });
});
