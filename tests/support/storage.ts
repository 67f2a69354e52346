import { collection, state } from 'planflow';
import { persist } from 'planflow/persist';
import { storeOf } from './index.js';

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

/** Persists a new store under the key "app", and collects what is reported. */
export function openApp(storage, options = {}, store = undefined) {
  store ??= storeOf({ name: state('default'), count: state(0), rows: collection((row) => row.id) });
  const errors = [];
  const persistence = persist(store, { key: 'app', storage, onError: (error) => errors.push(error), ...options });
  return { store, ...store, errors, codes: () => errors.map(({ code }) => code), ...persistence };
}
