import { sameData } from '../../shared/src/data/same-data.js';
import type { Field, Values } from './target.js';

/** Something as the storage and this page last agreed on it, as it is here, and as it is in the storage. */
export interface Sides<T = unknown> {
  readonly base: T;
  readonly mine: T;
  readonly theirs: T;
}

/** What a merge comes to. */
export interface Merged {
  /** The fields whose result differs from mine. */
  readonly changes: Values;
  /** The paths of the fields in which both sides changed the same thing. */
  readonly conflicts: readonly string[];
}

type Rows = ReadonlyMap<unknown, unknown>;

/** What only one side changed is taken from that side. What both changed stays mine, and is a conflict. */
export function merge({ base, mine, theirs }: Sides<Values>): Merged {
  const changes = new Map<Field, unknown>();
  const conflicts: string[] = [];
  for (const field of theirs.keys()) {
    const sides = { base: base.get(field), mine: mine.get(field), theirs: theirs.get(field) };
    if (Object.is(sides.theirs, sides.base)) continue;
    const { value, conflict } = field.keyOf ? mergeRows(field.keyOf, sides as Sides<unknown[]>) : mergeValue(sides);
    if (!sameData(value, sides.mine)) changes.set(field, value);
    if (conflict) conflicts.push(field.path);
  }
  return { changes, conflicts };
}

// Where the two sides are alike this keeps mine, so that a value which did not change wakes nobody.
function mergeValue({ base, mine, theirs }: Sides): { value: unknown; conflict: boolean } {
  if (sameData(theirs, mine) || sameData(theirs, base)) return { value: mine, conflict: false };
  return sameData(mine, base) ? { value: theirs, conflict: false } : { value: mine, conflict: true };
}

function mergeRows(keyOf: (row: unknown) => unknown, sides: Sides<unknown[]>): { value: unknown[]; conflict: boolean } {
  const byKey = (rows: unknown[]): Rows => new Map(rows.map((row) => [keyOf(row), row]));
  const [base, mine, theirs] = [byKey(sides.base), byKey(sides.mine), byKey(sides.theirs)];

  const sharedKeys = (rows: Rows, other: Rows): unknown[] => [...rows.keys()].filter((key) => other.has(key));
  const movedHere = !sameData(sharedKeys(mine, base), sharedKeys(base, mine));
  const keys = movedHere ? weave(mine, theirs) : weave(theirs, mine);

  // A missing row is `undefined`, so adding and removing are changes like any other.
  const rows = keys.map((key) => mergeValue({ base: base.get(key), mine: mine.get(key), theirs: theirs.get(key) }));
  return {
    value: rows.map(({ value }) => value).filter((row) => row !== undefined),
    conflict: rows.some(({ conflict }) => conflict),
  };
}

/**
 * The keys of both, in the order of `leading`. Those that only `other` has keep their place: at the top, at the end,
 * or else before the row that follows them.
 */
function weave(leading: Rows, other: Rows): unknown[] {
  const before = new Map<unknown, unknown[]>();
  let top: unknown[] | undefined;
  let run: unknown[] = [];
  for (const key of other.keys()) {
    if (!leading.has(key)) run.push(key);
    else if (!top) [top, run] = [run, []];
    else if (run.length) before.set(key, run.splice(0));
  }
  return [...(top ?? []), ...[...leading.keys()].flatMap((key) => [...(before.get(key) ?? []), key]), ...run];
}
