import { join } from 'node:path';

export default {
  reactCompiler: true,
  // Or `next dev` writes an AGENTS.md here.
  agentRules: false,
  experimental: { agentUpgrade: false },
  // The feature files lie outside this folder. The `paths` in tsconfig.json give them its copy of planflow.
  turbopack: { root: join(import.meta.dirname, '..') },
};
