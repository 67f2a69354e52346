import { isObservable } from 'rxjs';
import { isPlainObject, tagOf } from '../../../shared/src/data/plain.js';

// Under Jest each use of a global is a slow call.
const { create, defineProperty, getOwnPropertyDescriptor, getPrototypeOf, keys } = Object;
const { ownKeys } = Reflect;
const { isArray } = Array;

/**
 * What the other side gets of `value`: a deep copy, so that neither sees what the other changes later. An instance keeps
 * its class. What a copy would break is passed on: a function, an error, a signal, an observable, private fields.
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
  if (isArray(value)) {
    const items: unknown[] = begin(value.slice());
    items.forEach((item, index) => (items[index] = transmit(item, copies)));
  } else if (tag === 'Map') {
    const map = begin(new Map());
    (value as Map<unknown, unknown>).forEach((item, key) => map.set(transmit(key, copies), transmit(item, copies)));
  } else if (tag === 'Set') {
    const set = begin(new Set());
    (value as Set<unknown>).forEach((item) => set.add(transmit(item, copies)));
  } else if (tag === 'Object' && (isPlainObject(value) || isRecordLike(value))) {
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

/** Whether an instance is all in its public fields. A class can reach a private member only by writing `.#`. */
function isRecordLike(instance: object): boolean {
  if (!keys(instance).length || isObservable(instance)) return false;
  for (let parent: object | null = getPrototypeOf(instance); parent; parent = getPrototypeOf(parent)) {
    if (String(parent.constructor).includes('.#')) return false;
  }
  return true;
}
