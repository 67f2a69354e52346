import { isPlainObject, tagOf } from './plain.js';

type Replace = (leaf: unknown, path: readonly unknown[]) => unknown;

/** A deep copy of data. Functions, class instances and primitives are passed on, through `replace` if there is one. */
export function copy<T>(root: T, replace: Replace = (leaf) => leaf): T {
  const copies = new Map<unknown, unknown>();
  const visit = (value: unknown, path: readonly unknown[]): unknown => {
    if (copies.has(value)) return copies.get(value);
    const tag = tagOf(value);
    if (tag === 'Date') return new Date(value as Date);
    if (tag === 'Set') return new Set(value as Set<unknown>);
    if (tag === 'Map') {
      const map = new Map();
      copies.set(value, map);
      for (const [key, item] of value as Map<unknown, unknown>) map.set(key, visit(item, [...path, key]));
      return map;
    }
    if (!Array.isArray(value) && !isPlainObject(value)) return replace(value, path);
    const container = (Array.isArray(value) ? value.slice() : { ...value }) as Record<string, unknown>;
    copies.set(value, container);
    for (const key of Object.keys(container)) container[key] = visit(container[key], [...path, key]);
    return container;
  };
  return visit(root, []) as T;
}
