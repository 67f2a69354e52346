// A look at users' data that costs the same at any size, and runs no getter or method of theirs.
import { isPlainObject } from '../../../shared/src/data/plain.js';
import { sameItems } from '../../../shared/src/data/same-data.js';
import { quietly } from './warn.js';

/** How many members of one array, map, set or object are looked at. */
const WIDTH = 50;
/** A sample opens no further container once it has this many members. */
const BUDGET = 200;

/** Objects with more than `WIDTH` keys. Keys can only be listed all at once, so that is done once for each. */
const wide = /* @__PURE__ */ new WeakSet<object>();

/** The containers that were opened, breadth first, each with what it held. */
export type Sample = ReadonlyMap<unknown, readonly unknown[]>;

/** An own data property. It is `undefined` for a getter. */
export function own(object: unknown, key: PropertyKey): unknown {
  return Object(object) === object ? Object.getOwnPropertyDescriptor(object, key)?.value : undefined;
}

/** Up to `count` items, evenly spread from the first to the last. */
export function spreadOf(array: readonly unknown[], count: number): unknown[] {
  const { length } = array;
  const step = Math.max(1, (length - 1) / (count - 1));
  const items = [];
  for (let i = 0; i < count && i < length; i++) items.push(own(array, Math.round(i * step)));
  return items;
}

/** Whether `value` is an object that can be looked into. Looking into one of Vue's would make an effect track it. */
export function isInert(value: unknown): value is object {
  if (typeof value !== 'object' || !value) return false;
  return !((Array.isArray(value) || isPlainObject(value) || isMapOrSet(value)) && Reflect.get(value, '__v_raw'));
}

/** The size of plain data, and then its members. Anything else, such as a class instance or a DOM node, has none. */
export function contentsOf(value: unknown): unknown[] | undefined {
  if (!isInert(value)) return undefined;
  if (Array.isArray(value)) return [value.length, ...spreadOf(value, WIDTH)];
  if (isMapOrSet(value)) {
    const contents: unknown[] = [value.size];
    for (const entry of value.entries()) if (contents.push(...entry) > 2 * WIDTH) break;
    return contents;
  }
  if (!isPlainObject(value) || wide.has(value)) return undefined;
  const keys = Object.keys(value);
  if (keys.length <= WIDTH) return [keys.length, ...keys.map((key) => own(value, key))];
  wide.add(value);
  return undefined;
}

/** The top of `value`, as it is at present. */
export function sampleOf(value: unknown): Sample {
  const sample = new Map<unknown, unknown[]>();
  const found = [value];
  for (let i = 0; i < found.length && found.length <= BUDGET; i++) {
    const member = found[i];
    const contents = typeof member === 'object' && !sample.has(member) && quietly(() => contentsOf(member));
    if (!contents) continue;
    sample.set(member, contents);
    found.push(...contents);
  }
  return sample;
}

/** Whether a container of the sample holds something else than it did. */
export function hasChanged(sample: Sample): boolean {
  return [...sample].some(([container, before]) => quietly(() => !sameItems(before, contentsOf(container) ?? [])));
}

function isMapOrSet(value: object): value is Map<unknown, unknown> | Set<unknown> {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Map.prototype || prototype === Set.prototype;
}
