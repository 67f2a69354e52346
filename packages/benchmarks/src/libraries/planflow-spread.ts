import type { Library } from '../library.js';
import { library as planflow, rowsBy } from './planflow.js';

/** Rows copied with a spread. */
export const library: Library = { ...planflow, rows: rowsBy('spread') };
