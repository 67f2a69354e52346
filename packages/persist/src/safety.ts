import { isPlainObject, tagOf } from '../../shared/src/data/plain.js';

export const MAX_DEPTH = 100;

/** Refuses what could harm the code that walks it: a `__proto__` key, a cycle, or nesting that would overflow the stack. */
export function assertSafe(root: unknown, maxDepth = MAX_DEPTH): void {
  const parents = new Set<unknown>();
  const visit = (value: unknown, path: string): void => {
    const isList = ['Array', 'Map', 'Set'].includes(tagOf(value));
    if (!isList && !isPlainObject(value)) return;
    if (parents.has(value)) throw new Error(`${path} is a circular reference`);
    if (parents.size === maxDepth) {
      throw new Error(`${path.slice(0, 40)}… is nested more than ${MAX_DEPTH} levels deep`);
    }
    parents.add(value);
    if (isList) [...(value as Iterable<unknown>)].forEach((item, index) => visit(item, `${path}[${index}]`));
    else if (Object.hasOwn(value as object, '__proto__')) throw new Error(`${path} has the key "__proto__"`);
    else for (const [key, item] of Object.entries(value as object)) visit(item, `${path}.${key}`);
    parents.delete(value);
  };
  visit(root, 'data');
}
