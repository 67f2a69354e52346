import { collection, createTranslator, Presenter, Store, undoHistory } from 'planflow';
import { incremented, type Row } from '../library.js';
import type { History } from './workloads.js';

class RowStore extends Store {
  readonly rows = collection((row: Row) => row.id);
  readonly history = undoHistory();
}

type RowAction = { type: 'loaded'; rows: Row[] } | { type: 'bumped'; id: number } | { type: 'undo' } | { type: 'redo' };

const translator = createTranslator<RowAction, RowStore>({
  loaded: (action, { rows }) => rows.setAll(action.rows),
  bumped: ({ id }, { rows, history }) => history.record(() => rows.set(incremented(rows.get(id)!))),
  undo: (_, { history }) => history.undo(),
  redo: (_, { history }) => history.redo(),
});

export const library: History = (rows, listener) => {
  const { store, dispatch } = new Presenter(new RowStore(), translator);
  dispatch({ type: 'loaded', rows });
  for (const { id } of rows) store.rows.item(id).subscribe((row) => listener(row!.count));
  return {
    bump: (id) => dispatch({ type: 'bumped', id }),
    undo: () => dispatch({ type: 'undo' }),
    redo: () => dispatch({ type: 'redo' }),
  };
};
