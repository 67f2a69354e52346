import { createPinia, defineStore } from 'pinia';
import { ref, watchSyncEffect } from 'vue';
import { callAll, type Library, type Row } from '../library.js';

export function createRowStore(initial: Row[]): { rows: Row[]; bump: (ids: number[]) => void } {
  return defineStore('rows', () => {
    const rows = ref(initial);
    return { rows, bump: (ids: number[]) => ids.forEach((id) => rows.value[id]!.count++) };
  })(createPinia());
}

export const library: Library = {
  counter(listeners) {
    const count = ref(0);
    const store = defineStore('counter', () => ({ count, add: () => void count.value++ }))(createPinia());
    for (const listener of listeners) watchSyncEffect(() => listener(count.value));
    return store.add;
  },
  rows(rows, listener) {
    const { rows: all, bump } = createRowStore(rows);
    const stops = all.map((row) => watchSyncEffect(() => listener(row.count)));
    return { bump: (id) => bump([id]), release: callAll(stops) };
  },
};
