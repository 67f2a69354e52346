import { collection, createTranslator, Interactor, Presenter, Store } from 'planflow';
import type { Row } from '../library.js';
import type { Guesses } from './workloads.js';

class RowStore extends Store {
  readonly rows = collection((row: Row) => row.id);
}

type RowAction = { type: 'loaded'; rows: Row[] } | { type: 'added'; id: number; amount: number };

const translator = createTranslator<RowAction, RowStore>({
  loaded: (action, { rows }) => rows.setAll(action.rows),
  added: ({ id, amount }, { rows }) => {
    const { label, count } = rows.get(id)!;
    rows.set({ id, label, count: count + amount });
  },
});

class RowInteractor extends Interactor<RowAction> {
  readonly guess = this.task(
    async ({ confirm }, id: number, answer: Promise<number>) => confirm({ type: 'added', id, amount: await answer }),
    { optimistic: (id) => ({ type: 'added', id, amount: 1 }) },
  );
}

export const library: Guesses = (rows, listener) => {
  const presenter = new Presenter(new RowStore(), translator);
  presenter.dispatch({ type: 'loaded', rows });
  for (const { id } of rows) presenter.store.rows.item(id).subscribe((row) => listener(row!.count));
  const { guess } = new RowInteractor(presenter);
  return { guess, cancel: guess.cancel, bump: (id) => presenter.dispatch({ type: 'added', id, amount: 1 }) };
};
