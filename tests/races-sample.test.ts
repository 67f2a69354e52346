// The manual shows a feature that fails, so its samples are run here: as they stand, and with the mend that it names.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { explore } from 'planflow/testing';

const page = readFileSync('docs/races.md', 'utf8');

function scenarioWith(concurrency) {
  const folder = resolve('.tmp/races', concurrency);
  mkdirSync(folder, { recursive: true });
  for (const [, code, name] of page.matchAll(/^```ts\n(\/\/ (\S+\.ts).*?)^```/gms)) {
    writeFileSync(resolve(folder, name), code.replace("concurrency: 'latest'", `concurrency: '${concurrency}'`));
  }
  return jest.requireActual(resolve(folder, 'autosave.race.ts')).twoEdits;
}

test('the message in the manual is the one that its feature gets', async () => {
  const { message } = await explore(scenarioWith('latest')).catch((error) => error);
  expect(/^```text\n(.*?)\n```/ms.exec(page)[1]).toBe(stripVTControlCharacters(message));
});

test('the mend passes, in as many orders as the manual says', async () => {
  expect(page).toContain(`resolves to ${await explore(scenarioWith('queue'))},`);
});
