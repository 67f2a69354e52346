import { isPlainObject, tagOf } from './plain.js';
import { sameItems } from './same-data.js';

/**
 * `next`, in which all plain data that `old` has too is the very object from `old`. Neither is changed. The order of keys
 * counts, and functions and instances go by identity.
 */
export function reuse(old: unknown, next: unknown): unknown {
  try {
    return share(old, next, new Set());
  } catch {
    return next; // A getter threw, or the data is too deep. Identity is then all that is lost.
  }
}

function share(old: unknown, next: unknown, parents: Set<unknown>): unknown {
  if (Object.is(old, next) || typeof old !== 'object' || typeof next !== 'object' || !old || !next) return next;
  if (Object.getPrototypeOf(old) !== Object.getPrototypeOf(next)) return next;
  if (parents.has(next)) throw new Error('A cycle cannot be copied in part.');
  parents.add(next);
  const shared = shareObject(old, next, (a, b) => share(a, b, parents));
  parents.delete(next);
  return shared;
}

type Share = (old: unknown, next: unknown) => unknown;

function shareObject(old: object, next: object, member: Share): unknown {
  const tag = isPlainObject(next) || next.constructor.name === tagOf(next) ? tagOf(next) : 'instance';
  const choose = (before: unknown[], given: unknown[], shared: unknown[], build: () => unknown): unknown =>
    sameItems(shared, before) ? old : sameItems(shared, given) ? next : build();

  if (tag === 'Date') return Object.is(Number(old), Number(next)) ? old : next;
  if (tag === 'Set') return sameItems([...(old as Set<unknown>)], [...(next as Set<unknown>)]) ? old : next;
  if (tag === 'Array') {
    const items = shareItems(old as unknown[], next as unknown[], member);
    return choose(old as unknown[], next as unknown[], items, () => items);
  }
  if (tag !== 'Map' && !isPlainObject(next)) return next;

  const entriesOf = (value: object): [unknown, unknown][] =>
    tag === 'Map'
      ? [...(value as Map<unknown, unknown>)]
      : Reflect.ownKeys(value).map((key) => [key, Reflect.get(value, key)]);
  const [before, given] = [new Map(entriesOf(old)), entriesOf(next)];
  const entries = given.map(([key, value]): [unknown, unknown] => [key, member(before.get(key), value)]);
  return choose([...before].flat(), given.flat(), entries.flat(), () =>
    tag === 'Map' ? new Map(entries) : Object.setPrototypeOf(Object.fromEntries(entries), Object.getPrototypeOf(next)),
  );
}

/** An item that both lists have stays as it is. A new one is matched with the old one at its distance from either end. */
function shareItems(old: unknown[], next: unknown[], member: Share): unknown[] {
  let known: Set<unknown> | undefined;
  return next.map((item, i) => {
    if (item === old[i] || typeof item !== 'object' || (known ??= new Set(old)).has(item)) return item;
    const fromEnd = old[i + old.length - next.length];
    return old.length !== next.length && member(fromEnd, item) === fromEnd ? fromEnd : member(old[i], item);
  });
}
