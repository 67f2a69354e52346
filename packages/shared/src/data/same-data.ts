import { isPlainObject, tagOf } from './plain.js';

type Seen = Map<unknown, unknown>;
type Members = Record<PropertyKey, unknown>;

/** Whether two values hold the same data. Functions are no data, so any two are alike; instances go by identity. */
export function sameData(a: unknown, b: unknown): boolean {
  return compare(a, b, true, undefined);
}

/** As `sameData`, but functions go by identity too. */
export function sameValue(a: unknown, b: unknown): boolean {
  return compare(a, b, false, undefined);
}

/** Whether two lists hold the very same items, in the same order. */
export function sameItems<T>(a: readonly T[], b: readonly T[]): boolean {
  return a.length === b.length && a.every((item, i) => Object.is(item, b[i]));
}

function compare(a: unknown, b: unknown, anyFunction: boolean, seen: Seen | undefined): boolean {
  if (Object.is(a, b) || (anyFunction && typeof a === 'function' && typeof b === 'function')) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  if (seen?.get(a) === b) return true;
  if (Array.isArray(a) && Array.isArray(b)) return compareItems(a, b, anyFunction, seen);
  if (isPlainObject(a) && isPlainObject(b)) return compareMembers(a, b, anyFunction, seen);

  const tag = tagOf(a);
  if (tag !== tagOf(b)) return false;
  if (tag === 'Date') return Object.is(Number(a), Number(b));
  if (tag !== 'Map' && tag !== 'Set') return false;
  return compareItems([...(a as Set<unknown>)], [...(b as Set<unknown>)], anyFunction, enter(a, b, seen));
}

// Only what holds an object can be part of a cycle, so these two enter no flat row. A save compares every row.
function compareItems(a: unknown[], b: unknown[], anyFunction: boolean, seen: Seen | undefined): boolean {
  if (a.length !== b.length) return false;
  const inner = a.some((item) => typeof item === 'object') ? enter(a, b, seen) : seen;
  return a.every((item, i) => compare(item, b[i], anyFunction, inner));
}

function compareMembers(a: Members, b: Members, anyFunction: boolean, seen: Seen | undefined): boolean {
  const [keys, otherKeys] = [Object.keys(a), Object.keys(b)];
  if (keys.length !== otherKeys.length || a[Symbol.toStringTag] !== b[Symbol.toStringTag]) return false;
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i]!;
    if (key !== otherKeys[i] && !Object.hasOwn(b, key)) return false;
    const [mine, other] = [a[key], b[key]];
    if (Object.is(mine, other)) continue;
    if (!compare(mine, other, anyFunction, (seen = enter(a, b, seen)))) return false;
  }
  return true;
}

/** Notes that a pair is being compared, so that a cycle ends there. */
function enter(a: object, b: object, seen: Seen = new Map()): Seen {
  return seen.set(a, b);
}
