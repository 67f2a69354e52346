import { createRowStore } from '../libraries/pinia.js';
import { rows } from './page.js';
import { start } from './vue.js';

const store = createRowStore(rows);

function useRow(id: number) {
  const row = store.rows[id]!;
  return () => row;
}

start(useRow, store.bump);
