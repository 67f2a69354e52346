// Runs the manual's `adopt` functions on text that the other libraries wrote.
import { transformSync } from 'esbuild';
import { readFileSync } from 'node:fs';
import { collection, snapshot, state } from 'planflow';
import { storeOf } from 'test-support';
import { memoryStorage, openApp, saved } from 'test-support/storage';

const written = JSON.parse(readFileSync('packages/persist/src/fixtures/other-libraries.json', 'utf8'));
const [sample] = /^\/\/ adopt\.ts\n.*?(?=^```)/ms.exec(readFileSync('docs/persistence.md', 'utf8'));
const { code } = transformSync(sample, { loader: 'ts', format: 'iife', globalName: 'sample' });
const { fromZustand, fromReduxPersist, fromPinia } = new Function(`${code}; return sample;`)();

const todos = [
  { id: 1, title: 'Say "hi"', done: true },
  { id: 2, title: 'Grüße', done: false },
];

test.each([
  { ...written.zustand, adopt: fromZustand },
  { ...written.redux, adopt: fromReduxPersist },
  { ...written.pinia, adopt: fromPinia },
])('the data of $writtenBy is brought over', ({ key, text, adopt }) => {
  const storage = memoryStorage();
  storage.items.set(key, text);
  const store = storeOf({ theme: state('light'), todos: collection((todo) => todo.id) });
  const { errors } = openApp(storage, { key, adopt }, store);
  expect([snapshot(store), errors]).toEqual([{ theme: 'dark', todos }, []]);
  expect(Object.fromEntries(storage.items)).toEqual({ [key]: saved(snapshot(store)), [`${key}:aside:1`]: text });
});
