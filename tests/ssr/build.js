// Installs and builds the examples that render on a server. Installing packs the library from this checkout.
import { execSync } from 'node:child_process';
import { join } from 'node:path';

const env = { ...process.env, NEXT_TELEMETRY_DISABLED: '1', NUXT_TELEMETRY_DISABLED: '1' };

for (const name of ['next', 'nuxt']) {
  const cwd = join(import.meta.dirname, '../../examples', name);
  for (const command of ['npm ci --prefer-offline --no-audit --no-fund', 'npm run build']) {
    execSync(command, { cwd, env, stdio: 'inherit' });
  }
}
