import { isPlainObject, tagOf } from './plain.js';

/** Whether two values hold the same data. Functions are no data, so any two are alike; instances go by identity. */
export function sameData(a: unknown, b: unknown, seen = new Map<unknown, unknown>()): boolean {
  if (Object.is(a, b) || (typeof a === 'function' && typeof b === 'function')) return true;
  if (typeof a !== 'object' || tagOf(a) !== tagOf(b)) return false;
  if (seen.has(a) && seen.get(a) === b) return true;
  seen.set(a, b);
  if (tagOf(a) === 'Date') return Object.is(Number(a), Number(b));
  if (tagOf(a) === 'Map' || tagOf(a) === 'Set') {
    return sameData([...(a as Set<unknown>)], [...(b as Set<unknown>)], seen);
  }
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, i) => sameData(item, b[i], seen));
  }
  if (!isPlainObject(a) || !isPlainObject(b)) return false;
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key) => Object.hasOwn(b, key) && sameData(a[key], b[key], seen))
  );
}
