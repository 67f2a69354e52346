import { join } from 'node:path';

export default {
  reactCompiler: true,
  // The feature files lie outside this folder. The `paths` in tsconfig.json give them its copy of planflow.
  turbopack: { root: join(import.meta.dirname, '..') },
};
