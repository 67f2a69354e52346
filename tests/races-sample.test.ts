// The manual shows a feature that fails, so its samples are run here: as they stand, and with the mend that it names.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { explore } from 'planflow/testing';

const page = readFileSync('docs/races.md', 'utf8');

function samplesWith(name, options) {
  const folder = resolve('.tmp/races', name);
  mkdirSync(folder, { recursive: true });
  for (const [, code, file] of page.matchAll(/^```ts\n(\/\/ (\S+\.ts).*?)^```/gms)) {
    writeFileSync(resolve(folder, file), code.replace("{ concurrency: 'latest' }", options));
  }
  return (file) => jest.requireActual(resolve(folder, file));
}

const scenarioWith = (concurrency) =>
  samplesWith(concurrency, `{ concurrency: '${concurrency}' }`)('autosave.race.ts').twoEdits;

test('the message in the manual is the one that its feature gets', async () => {
  const { message } = await explore(scenarioWith('latest')).catch((error) => error);
  expect(/^```text\n(.*?)\n```/ms.exec(page)[1]).toBe(stripVTControlCharacters(message));
});

test('the mend passes, in as many orders as the manual says', async () => {
  expect(page).toContain(`resolves to ${await explore(scenarioWith('queue'))},`);
});

test('the recipe for timers passes the editor that the manual names, and fails it without its queue', async () => {
  const [, options] = /passes this with `(.*?)`/.exec(page);
  const run = (name, options) => explore(samplesWith(name, options)('retry.race.ts').retriedEdits);
  jest.useFakeTimers();
  try {
    expect(await run('retry', options)).toBeGreaterThan(10);
    await expect(run('racy-retry', options.replace('queue', 'latest'))).rejects.toThrow('Then the scenario threw');
  } finally {
    jest.useRealTimers();
  }
});
