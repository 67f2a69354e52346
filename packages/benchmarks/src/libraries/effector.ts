import { combine, createEvent, createStore } from 'effector';
import { bumped, callAll, type Library } from '../library.js';

export const library: Library = {
  counter(listeners) {
    const added = createEvent();
    const count = createStore(0).on(added, (n) => n + 1);
    for (const listener of listeners) count.watch(listener);
    return added;
  },
  diamond(listener) {
    const added = createEvent();
    const a = createStore(0).on(added, (n) => n + 1);
    const b = createStore(0).on(added, (n) => n + 2);
    const left = combine(a, b, (x, y) => x + y);
    const right = combine(a, b, (x, y) => y - x);
    combine(left, right, (x, y) => x + y).watch(listener);
    return added;
  },
  rows(rows, listener) {
    const bump = createEvent<number>();
    const all = createStore(rows).on(bump, (now, id) => bumped(now, [id]));
    const stops = rows.map(({ id }) => all.map((now) => now[id]!).watch((row) => listener(row.count)));
    return { bump, release: callAll(stops) };
  },
};
