import { useValue } from 'planflow/vue';
import { createRowPresenter } from '../libraries/planflow.js';
import { rows } from './page.js';
import { start } from './vue.js';

const { store, dispatch } = createRowPresenter(rows);

function useRow(id: number) {
  const row = useValue(store.rows.item(id));
  return () => row.value!;
}

start(useRow, (ids) => dispatch({ type: 'bumpedAll', ids }));
