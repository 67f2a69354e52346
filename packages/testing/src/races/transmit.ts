import { isPlainObject, tagOf } from '../../../shared/src/data/plain.js';

// Under Jest each use of a global is a slow call.
const { create, defineProperty, getOwnPropertyDescriptor, getPrototypeOf } = Object;
const { ownKeys } = Reflect;
const { isArray } = Array;

/**
 * What the other side gets of `value`. Plain data is copied, all the way down, so that neither side sees what the other
 * changes later. Any other instance is passed as it is, since a copy could lack what it keeps private.
 *
 * The shared `copy` would not do: it keeps the identity of set members and map keys, shares bytes, and flattens getters,
 * prototypes and subclasses.
 */
export function transmit<T>(value: T, copies?: Map<object, unknown>): T {
  if (typeof value !== 'object' || !value) return value;
  const known = copies ?? new Map<object, unknown>();
  if (!known.has(value)) copyInto(known, value);
  return known.get(value) as T;
}

/** A copy is noted before it is filled, since its members may lead back to it. */
function copyInto(copies: Map<object, unknown>, value: object): void {
  const begin = <Copy>(copy: Copy): Copy => (copies.set(value, copy), copy);
  const tag = tagOf(value);
  if (isOfSubclass(value) && !ArrayBuffer.isView(value)) begin(value);
  else if (isArray(value)) {
    const items: unknown[] = begin(value.slice());
    items.forEach((item, index) => (items[index] = transmit(item, copies)));
  } else if (tag === 'Map') {
    const map = begin(new Map());
    (value as Map<unknown, unknown>).forEach((item, key) => map.set(transmit(key, copies), transmit(item, copies)));
  } else if (tag === 'Set') {
    const set = begin(new Set());
    (value as Set<unknown>).forEach((item) => set.add(transmit(item, copies)));
  } else if (tag === 'Object' && isPlainObject(value)) {
    const fields = begin(create(getPrototypeOf(value) as object | null) as object);
    for (const key of ownKeys(value)) {
      const property = getOwnPropertyDescriptor(value, key)!;
      // The copy of a frozen object is the receiver's own, to change as it likes.
      if ('value' in property) [property.value, property.writable] = [transmit(property.value, copies), true];
      property.configurable = true;
      defineProperty(fields, key, property);
    }
  } else begin(copyOfBuiltIn(value, tag));
}

function copyOfBuiltIn(value: object, tag: string): object {
  if (tag === 'Date') return new Date(value as Date);
  if (tag === 'URL') return new URL(String(value));
  if (tag === 'URLSearchParams') return new URLSearchParams(String(value));
  if (tag === 'ArrayBuffer') return (value as ArrayBuffer).slice(0);
  // A Buffer's own `slice` shares its memory.
  if (ArrayBuffer.isView(value) && tag !== 'DataView') return Uint8Array.prototype.slice.call(value);
  return value;
}

/** A built-in class such as Map extends nothing but Object. Unlike a comparison with it, this holds across realms. */
function isOfSubclass(value: object): boolean {
  const parentOf = (child: object | null): object | null => child && (getPrototypeOf(child) as object | null);
  return !!parentOf(parentOf(parentOf(value)));
}
