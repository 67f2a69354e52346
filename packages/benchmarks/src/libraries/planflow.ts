import { collection, createTranslator, derive, Presenter, state, Store } from 'planflow';
import { incremented, type Library, type Row, unsubscribeAll } from '../library.js';

class NumberStore extends Store {
  readonly a = state(0);
  readonly b = state(0);
}

const numbers = createTranslator<{ type: 'one' } | { type: 'both' }, NumberStore>({
  one: (_, { a }) => a.next(a.value + 1),
  both: (_, { a, b }) => {
    a.next(a.value + 1);
    b.next(b.value + 2);
  },
});

class RowStore extends Store {
  readonly rows = collection((row: Row) => row.id);
}

type Style = 'bumped' | 'spread' | 'drafted';
type RowAction = { type: 'loaded'; rows: Row[] } | { type: Style; id: number } | { type: 'bumpedAll'; ids: number[] };

function bump({ rows }: RowStore, id: number): void {
  rows.set(incremented(rows.get(id)!));
}

export function createRowPresenter(rows: Row[]): Presenter<RowAction, RowStore> {
  const translator = createTranslator<RowAction, RowStore>({
    loaded: (action, store) => store.rows.setAll(action.rows),
    bumped: ({ id }, store) => bump(store, id),
    spread: ({ id }, store) => {
      const row = store.rows.get(id)!;
      store.rows.set({ ...row, count: row.count + 1 });
    },
    drafted: ({ id }, store) => store.rows.modify(id, (row) => row.count++),
    bumpedAll: ({ ids }, store) => ids.forEach((id) => bump(store, id)),
  });
  const presenter = new Presenter(new RowStore(), translator);
  presenter.dispatch({ type: 'loaded', rows });
  return presenter;
}

export const rowsBy =
  (type: Style): Library['rows'] =>
  (rows, listener) => {
    const presenter = createRowPresenter(rows);
    const subscriptions = rows.map(({ id }) => presenter.store.rows.item(id).subscribe((row) => listener(row!.count)));
    return { bump: (id) => presenter.dispatch({ type, id }), release: unsubscribeAll(subscriptions) };
  };

export const library: Library = {
  counter(listeners) {
    const presenter = new Presenter(new NumberStore(), numbers);
    for (const listener of listeners) presenter.store.a.subscribe(listener);
    return () => presenter.dispatch({ type: 'one' });
  },
  feature(name, listener) {
    const translator = createTranslator<{ type: string }, NumberStore>({ [name]: (_, { a }) => a.next(a.value + 1) });
    const presenter = new (class extends Presenter<{ type: string }, NumberStore> {})(new NumberStore(), translator);
    presenter.store.a.subscribe(listener);
    return () => presenter.dispatch({ type: name });
  },
  diamond(listener) {
    const presenter = new Presenter(new NumberStore(), numbers);
    const { a, b } = presenter.store;
    const left = derive([a, b], (x, y) => x + y);
    const right = derive([a, b], (x, y) => y - x);
    derive([left, right], (x, y) => x + y).subscribe(listener);
    return () => presenter.dispatch({ type: 'both' });
  },
  rows: rowsBy('bumped'),
};
