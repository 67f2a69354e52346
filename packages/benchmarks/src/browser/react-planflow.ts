import { useValue } from 'planflow/react';
import { createRowPresenter } from '../libraries/planflow.js';
import { rows } from './page.js';
import { start } from './react.js';

const { store, dispatch } = createRowPresenter(rows);
start(
  (id) => useValue(store.rows.item(id))!,
  (ids) => dispatch({ type: 'bumpedAll', ids }),
);
