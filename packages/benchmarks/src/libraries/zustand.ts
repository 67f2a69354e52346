import { subscribeWithSelector } from 'zustand/middleware';
import { createStore } from 'zustand/vanilla';
import { bumped, callAll, type Library } from '../library.js';

export const library: Library = {
  counter(listeners) {
    const store = createStore(() => ({ count: 0 }));
    for (const listener of listeners) store.subscribe(({ count }) => listener(count));
    // `true` replaces the state, and so skips the merge.
    return () => store.setState(({ count }) => ({ count: count + 1 }), true);
  },
  feature(name, listener) {
    const store = createStore(() => ({ [name]: true, count: 0 }) as { count: number });
    store.subscribe(({ count }) => listener(count));
    return () => store.setState(({ count }) => ({ count: count + 1 }), true);
  },
  rows(rows, listener) {
    const store = createStore(subscribeWithSelector(() => ({ rows })));
    const stops = rows.map(({ id }) =>
      store.subscribe(
        (now) => now.rows[id]!,
        (row) => listener(row.count),
      ),
    );
    return { bump: (id) => store.setState((now) => ({ rows: bumped(now.rows, [id]) }), true), release: callAll(stops) };
  },
};
