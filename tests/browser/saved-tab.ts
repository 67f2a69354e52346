// The app of one tab in saved-tabs.spec.ts.
import { del, entries, get, set } from 'idb-keyval';
import { collection, defineModule, state, Store } from 'planflow';
import { persist } from 'planflow/persist';

const options = {
  localStorage: {},
  IndexedDB: { storage: { getItem: get, setItem: set, removeItem: del } },
  'a custom format': {
    format: { encode: ({ data }) => JSON.stringify(data), decode: (text) => ({ data: JSON.parse(text) }) },
  },
};

class AppStore extends Store {
  token = state(null);
  rows = collection((row) => row.id);
}

window.openApp = async (kind) => {
  const [store, errors] = [new AppStore(), []];
  const onError = ({ message }) => errors.push(message);
  const module = defineModule((scope) => persist(store, { key: 'app', scope, onError, ...options[kind] })).build();
  const stored = async () => (kind === 'IndexedDB' ? entries() : Object.entries(localStorage));
  window.app = { ...store, ...module.parts, module, errors, stored };
  module.start();
  await module.parts.ready;
};

/** Adds rows, and edits or removes earlier ones of its own. Returns those that should be left. */
window.work = async (name, count) => {
  const { rows, flush } = window.app;
  const left = new Map();
  const put = (row) => [rows.set(row), left.set(row.id, row)];
  for (let n = 0; n < count; n++) {
    put({ id: `${name}-${n}`, edits: 0 });
    if (n % 4 === 2) put({ id: `${name}-${n - 2}`, edits: 1 });
    if (n % 4 === 3 && left.delete(`${name}-${n - 2}`)) rows.remove(`${name}-${n - 2}`);
    if (n % 2) void flush();
    await new Promise((resolve) => setTimeout(resolve, (n * 7 + name * 11) % 30));
  }
  return [...left.values()];
};
