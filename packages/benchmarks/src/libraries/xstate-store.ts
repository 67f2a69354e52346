import { createStore } from '@xstate/store';
import { bumped, type Library, unsubscribeAll } from '../library.js';

export const library: Library = {
  counter(listeners) {
    const store = createStore({ context: { count: 0 }, on: { added: ({ count }) => ({ count: count + 1 }) } });
    for (const listener of listeners) store.subscribe(({ context }) => listener(context.count));
    return () => store.send({ type: 'added' });
  },
  rows(rows, listener) {
    const store = createStore({
      context: { rows },
      on: { bumped: (now, { id }: { id: number }) => ({ rows: bumped(now.rows, [id]) }) },
    });
    const subscriptions = rows.map(({ id }) =>
      store.select((now) => now.rows[id]!).subscribe((row) => listener(row.count)),
    );
    return { bump: (id) => store.send({ type: 'bumped', id }), release: unsubscribeAll(subscriptions) };
  },
};
