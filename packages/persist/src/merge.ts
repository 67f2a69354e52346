import { sameData } from '../../shared/src/data/same-data.js';
import type { Field } from './target.js';

/** One field as the storage and this page last agreed on it, as it is here, and as it is in the storage. */
export interface Sides<T = unknown> {
  readonly base: T;
  readonly mine: T;
  readonly theirs: T;
}

/** What only one side changed is taken from that side. What both changed stays mine, and is a conflict. */
export function merge({ keyOf }: Field, sides: Sides): { value: unknown; conflict: boolean } {
  return keyOf ? mergeRows(keyOf, sides as Sides<unknown[]>) : mergeValue(sides);
}

// Where the two sides are alike this keeps mine, so that a value which did not change wakes nobody.
function mergeValue({ base, mine, theirs }: Sides): { value: unknown; conflict: boolean } {
  if (sameData(theirs, mine) || sameData(theirs, base)) return { value: mine, conflict: false };
  return sameData(mine, base) ? { value: theirs, conflict: false } : { value: mine, conflict: true };
}

function mergeRows(keyOf: (row: unknown) => unknown, sides: Sides<unknown[]>): { value: unknown[]; conflict: boolean } {
  const byKey = (rows: unknown[]): Map<unknown, unknown> => new Map(rows.map((row) => [keyOf(row), row]));
  const [base, mine, theirs] = [byKey(sides.base), byKey(sides.mine), byKey(sides.theirs)];

  const sharedKeys = (rows: Map<unknown, unknown>, other: Map<unknown, unknown>): unknown[] =>
    [...rows.keys()].filter((key) => other.has(key));
  const movedHere = !sameData(sharedKeys(mine, base), sharedKeys(base, mine));
  const keys = new Set(movedHere ? [...mine.keys(), ...theirs.keys()] : [...theirs.keys(), ...mine.keys()]);

  // A missing row is `undefined`, so adding and removing are changes like any other.
  const rows = [...keys].map((key) =>
    mergeValue({ base: base.get(key), mine: mine.get(key), theirs: theirs.get(key) }),
  );
  return {
    value: rows.map(({ value }) => value).filter((row) => row !== undefined),
    conflict: rows.some(({ conflict }) => conflict),
  };
}
