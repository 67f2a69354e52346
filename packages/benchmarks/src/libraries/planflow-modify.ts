import type { Library } from '../library.js';
import { library as planflow, rowsBy } from './planflow.js';

/** Rows edited through an immer draft. */
export const library: Library = { ...planflow, rows: rowsBy('drafted') };
