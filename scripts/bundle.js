import { buildSync } from 'esbuild';
import { gzipSync } from 'node:zlib';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const checkout = join(import.meta.dirname, '..');
const { exports } = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));
const entries = Object.entries(exports).filter(([, target]) => target.import);
const alias = Object.fromEntries(
  entries.map(([path, target]) => [`planflow${path.slice(1)}`, join(checkout, target.import.default)]),
);

/** What a React app needs for a feature. The size budget is for these. */
export const TYPICAL_IMPORTS = `export { Store, state, derive, createTranslator, Presenter, Interactor } from 'planflow';
  export { useValue } from 'planflow/react';`;

/**
 * Bundles `contents` as an app ships it: minified, in production mode, and with planflow from its build.
 *
 * @param {string} contents
 * @param {string} folder Where its imports are resolved from.
 * @param {string[]} external
 */
export function bundle(contents, folder, external = []) {
  const { outputFiles, metafile } = buildSync({
    stdin: { contents, resolveDir: resolve(folder) },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    metafile: true,
    tsconfigRaw: { compilerOptions: { jsx: 'react-jsx' } }, // Without the `paths` that lead to the sources.
    alias,
    external: ['node:*', ...external],
    define: {
      'process.env.NODE_ENV': '"production"',
      __VUE_OPTIONS_API__: 'false',
      __VUE_PROD_DEVTOOLS__: 'false',
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'false',
    },
  });
  const code = outputFiles[0]?.text ?? '';
  const inputs = Object.entries(Object.values(metafile.outputs)[0]?.inputs ?? {});
  return {
    code,
    gzipped: gzipSync(code, { level: 9 }).length,
    files: inputs.filter(([, input]) => input.bytesInOutput).map(([path]) => path),
  };
}
