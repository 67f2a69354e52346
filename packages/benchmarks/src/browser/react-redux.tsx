import { Provider, useSelector } from 'react-redux';
import { createRowStore } from '../libraries/redux-toolkit.js';
import type { Row } from '../library.js';
import { rows } from './page.js';
import { start } from './react.js';

const { store, bump } = createRowStore(rows);
start(
  (id) => useSelector((now: Row[]) => now[id]!),
  bump,
  (list) => <Provider store={store}>{list}</Provider>,
);
