import { isPlainObject, tagOf } from '../../shared/src/plain.js';

/** A deep copy of data. Unlike `structuredClone`, it passes functions and class instances on as they are. */
export function copy<T>(value: T, copies = new Map<unknown, unknown>()): T {
  if (copies.has(value)) return copies.get(value) as T;
  const start = <C>(empty: C): C => (copies.set(value, empty), empty);
  const tag = tagOf(value);
  if (tag === 'Date') return new Date(value as Date) as T;
  if (tag === 'Set') return new Set(value as Set<unknown>) as T;
  if (tag === 'Map') {
    const map = start(new Map());
    for (const [key, item] of value as Map<unknown, unknown>) map.set(key, copy(item, copies));
    return map as T;
  }
  if (!Array.isArray(value) && !isPlainObject(value)) return value;
  const container = start(Array.isArray(value) ? value.slice() : { ...value }) as Record<string, unknown>;
  for (const key of Object.keys(container)) container[key] = copy(container[key], copies);
  return container as T;
}
