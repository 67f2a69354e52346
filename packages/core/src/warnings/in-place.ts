// A value that is changed in place and then written again is the value that subscribers have, so nobody hears.
import type { Cell } from '../engine/cell.js';
import { isWriting } from '../engine/transaction.js';
import type { RowList } from '../state/row-list.js';
import { hasChanged, type Sample, sampleOf } from './sample.js';
import { callSite, override, warn } from './warn.js';

/** A value as it was when its subscribers were up to date. */
interface Known {
  readonly value: unknown;
  readonly sample: Sample;
  /** Where it was written again, changed. */
  site?: string;
}

const know = (value: unknown): Known | undefined =>
  typeof value === 'object' && value ? { value, sample: sampleOf(value) } : undefined;

// A write that has to wait comes here twice: from its caller, and in its turn. Only then is it known to be lost.
function check(known: Known | undefined, value: unknown, method: string): void {
  if (!known || known.value !== value || !hasChanged(known.sample)) return;
  known.site ??= callSite(1);
  if (!isWriting()) return;
  warn(
    `A value was changed in place and passed to ${method}, so nobody hears of the change. ` +
      `Use modify, or pass a new object. At ${known.site}`,
  );
  known.site = undefined;
}

/** Compares what `next` gets with what the state last published. */
export function watchState<T>(state: { readonly cell: Cell<T>; next(value: T): void }): void {
  const { cell, next } = state;
  const { publish } = cell;
  let known = know(cell.current);
  override(cell, 'publish', (value) => {
    known = know(value);
    publish.call(cell, value);
  });
  override(state, 'next', (value) => {
    check(known, value, 'next');
    next.call(state, value);
  });
}

/** Compares what `set` gets with the row that `get` gave last. A sample of every row would cost too much. */
export function watchCollection<T, K>(
  collection: { get(key: K): T | undefined; set(row: T): void },
  rows: RowList<T, K>,
): void {
  const { get, set } = collection;
  let known: Known | undefined;
  let version: unknown;
  const isUpToDate = (): boolean => version === rows.rowsVersion.current;
  override(collection, 'get', (key) => {
    const row = get.call(collection, key);
    if (row !== known?.value || !isUpToDate()) {
      // A row that is yet to be published will be heard of, with whatever is done to it until then.
      known = rows.index.get(key)?.changed ? undefined : know(row);
      version = rows.rowsVersion.current;
    }
    return row;
  });
  override(collection, 'set', (row) => {
    if (!isUpToDate()) known = undefined;
    check(known, row, 'set');
    set.call(collection, row);
  });
}
