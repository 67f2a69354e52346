import { collection, defineModule, state } from 'planflow';
import { persist } from 'planflow/persist';
import { deferred, storeOf } from './index.js';

export const saved = (data, version = 0) => JSON.stringify({ planflow: 1, version, data });

/** A synchronous storage whose methods are spies, over the map `items`. */
export function memoryStorage(text) {
  const items = new Map(text === undefined ? [] : [['app', text]]);
  return {
    items,
    data: () => JSON.parse(items.get('app')).data,
    getItem: jest.fn((key) => items.get(key)),
    setItem: jest.fn((key, value) => void items.set(key, value)),
    removeItem: jest.fn((key) => void items.delete(key)),
  };
}

/** A `memoryStorage` whose texts may have `quota` characters in all. */
export function storageWithQuota(quota, text) {
  const storage = memoryStorage(text);
  storage.setItem.mockImplementation((key, value) => {
    const size = [...new Map(storage.items).set(key, value).values()].join('').length;
    if (size > quota) throw new DOMException('No room', 'QuotaExceededError');
    storage.items.set(key, value);
  });
  return storage;
}

/** Persists a new store under the key "app", and collects what is reported. */
export function openApp(storage, options = {}, store = undefined) {
  store ??= storeOf({ name: state('default'), count: state(0), rows: collection((row) => row.id) });
  const errors = [];
  const persistence = persist(store, { key: 'app', storage, onError: (error) => errors.push(error), ...options });
  return { store, ...store, errors, codes: () => errors.map(({ code }) => code), ...persistence };
}

/** `openApp` with the scope of a `module`, which is not started. */
export function openModule(storage, options = {}) {
  const module = defineModule((scope) => openApp(storage, { scope, ...options })).build();
  return { ...module.parts, module };
}

/** A view of `storage` that answers with promises. */
export const asynchronous = (storage) => ({
  getItem: async (key) => storage.getItem(key),
  setItem: async (key, text) => storage.setItem(key, text),
  removeItem: async (key) => storage.removeItem(key),
});

/** Makes the next call of a method wait until the returned function is called. */
export function holdNext(method) {
  const [gate, act] = [deferred(), method.getMockImplementation()];
  method.mockImplementationOnce((...args) => gate.then(() => act(...args)));
  return gate.resolve;
}

/** The texts that are set aside in a `memoryStorage`. */
export const asidesIn = ({ items }) => [...items].filter(([key]) => key.includes(':aside:')).map(([, text]) => text);

/** Web Locks, granted in the order of the requests. */
export function fakeLocks() {
  const [held, tails] = [new Set(), new Map()];
  return {
    query: async () => ({ held: [...held] }),
    request: (name, { signal }, work) =>
      new Promise((resolve, reject) => {
        const lock = { name };
        signal?.addEventListener('abort', () => held.has(lock) || reject(signal.reason));
        const run = async () => signal?.aborted || (held.add(lock), await work());
        const release = () => held.delete(lock);
        tails.set(name, Promise.resolve(tails.get(name)).then(run).then(resolve, reject).then(release));
      }),
  };
}
