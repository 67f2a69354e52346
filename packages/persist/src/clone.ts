import { isPlainObject, tagOf } from '../../shared/src/data/plain.js';
import { sameData } from '../../shared/src/data/same-data.js';
import { MAX_DEPTH } from './safety.js';

/** A clone of `value` that reuses an `older` one: whole if nothing has changed, or else the rows that are as they were. */
export function cloneAgain(value: unknown, older: unknown): unknown {
  if (!Array.isArray(value) || !Array.isArray(older)) return sameData(value, older) ? older : clone(value);
  const rows = value.map((row: unknown, i): unknown => (sameData(row, older[i]) ? older[i] : clone(row)));
  return rows.length === older.length && rows.every((row, i) => Object.is(row, older[i])) ? older : rows;
}

/**
 * A copy that a later edit in place cannot reach. Instances, members of sets, cycles and nesting too deep to save are passed on.
 * A load makes one of the whole target, so unlike `copy` it keeps neither paths nor a map of what it has seen.
 */
export function clone<T>(value: T, parents: unknown[] = []): T {
  if (typeof value !== 'object' || !value || parents.length > MAX_DEPTH || parents.includes(value)) return value;
  parents.push(value);
  const cloned = cloneObject(value, parents);
  parents.pop();
  return cloned as T;
}

function cloneObject(value: object, parents: unknown[]): unknown {
  if (Array.isArray(value)) return value.map((item: unknown) => clone(item, parents));
  if (isPlainObject(value)) {
    const members = { ...value };
    for (const key of Object.keys(members)) {
      const member = members[key];
      if (typeof member === 'object') members[key] = clone(member, parents);
    }
    return Object.getPrototypeOf(value) ? members : Object.setPrototypeOf(members, null);
  }
  const tag = tagOf(value);
  if (tag === 'Date') return new Date(value as Date);
  if (tag === 'Set') return new Set(value as Set<unknown>);
  if (tag !== 'Map') return value;
  return new Map(Array.from(value as Map<unknown, unknown>, ([key, item]) => [key, clone(item, parents)]));
}
