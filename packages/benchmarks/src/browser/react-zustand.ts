import { create } from 'zustand';
import { bumped } from '../library.js';
import { rows } from './page.js';
import { start } from './react.js';

const useRows = create(() => ({ rows }));
start(
  (id) => useRows((now) => now.rows[id]!),
  (ids) => useRows.setState((now) => ({ rows: bumped(now.rows, ids) })),
);
