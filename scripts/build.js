// Compiles the packages to dist/esm and dist/cjs.
import { execFileSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');

rmSync('dist', { recursive: true, force: true });
for (const [folder, module] of [
  ['dist/esm', 'esnext'],
  ['dist/cjs', 'commonjs'],
]) {
  const options = ['-p', 'tsconfig.build.json', '--module', module, '--outDir', folder];
  execFileSync(process.execPath, [tsc, ...options], { stdio: 'inherit' });
  relativizeOwnName(folder);
}
rmSync('dist/cjs/cli', { recursive: true });
chmodSync('dist/esm/cli/src/bin.js', 0o755);
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n');

// The CommonJS marker hides the package's own name from the files below it, so they get a relative path instead.
function relativizeOwnName(folder) {
  for (const file of readdirSync(folder, { recursive: true })) {
    if (!/\.(js|ts)$/.test(file) || file.startsWith('cli')) continue; // The generator's templates must keep the name.
    const root = '../'.repeat(file.split(/[\\/]/).length - 1);
    const text = readFileSync(`${folder}/${file}`, 'utf8').replace(
      /(?<=(?:from |require\(|import\()['"])planflow(?:\/(\w+))?(?=['"])/g,
      (_, entry = 'core') => `${root}${entry}/src/index.js`,
    );
    writeFileSync(`${folder}/${file}`, text);
  }
}
