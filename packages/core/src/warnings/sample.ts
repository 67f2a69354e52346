// A look at users' data that is bounded at any size, and runs no getter or method of theirs.
import { isPlainObject } from '../../../shared/src/data/plain.js';
import { sameItems } from '../../../shared/src/data/same-data.js';
import { quietly } from './warn.js';

/** How many members of one array, map, set or object are looked at. */
const WIDTH = 50;
/** A sample opens no further container once it has this many members. */
const BUDGET = 200;

/** An object with more keys than this is large. Keys can only be listed all at once, which takes as long as they are many. */
const LARGE = 1000;

const large = /* @__PURE__ */ new WeakSet<object>();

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
  return typeof value === 'object' && !!value && rawOf(value) === value;
}

/** The data behind one of Vue's proxies, or else `value` itself. */
export function rawOf(value: unknown): unknown {
  const raw: unknown =
    (Array.isArray(value) || isPlainObject(value) || isMapOrSet(value)) && Reflect.get(value, '__v_raw');
  return raw && raw !== value && typeof raw === 'object' ? rawOf(raw) : value;
}

/** Looks at the values of one place, such as a state, until it meets a large object. The next would be large too. */
export class Sampler {
  #hasGivenUp = false;

  /** The size of plain data, and then its members. Anything else, such as a class instance or a DOM node, has none. */
  contentsOf(value: unknown): [size: number, ...members: unknown[]] | undefined {
    if (this.#hasGivenUp || !isInert(value)) return undefined;
    if (Array.isArray(value)) return [value.length, ...spreadOf(value, WIDTH)];
    if (isMapOrSet(value)) {
      const contents: [number, ...unknown[]] = [value.size];
      for (const entry of value.entries()) if (contents.push(...entry) > 2 * WIDTH) break;
      return contents;
    }
    if (!isPlainObject(value)) return undefined;
    const keys = large.has(value) ? undefined : Object.keys(value);
    if (keys && keys.length <= LARGE) return [keys.length, ...keys.slice(0, WIDTH).map((key) => own(value, key))];
    large.add(value);
    this.#hasGivenUp = true;
    return undefined;
  }

  /** The top of `value`, as it is at present. A `{ current }` ref inside it is there to be changed, and is left out. */
  sampleOf(value: unknown): Sample {
    const sample = new Map<unknown, unknown[]>();
    const found = [value];
    for (let i = 0; i < found.length && found.length <= BUDGET; i++) {
      const member = found[i];
      if (typeof member !== 'object' || sample.has(member)) continue;
      quietly(() => {
        const contents = this.contentsOf(member);
        if (!contents || (i > 0 && contents[0] === 1 && Object.hasOwn(member!, 'current'))) return;
        sample.set(member, contents);
        found.push(...contents);
      });
    }
    return sample;
  }

  /** Whether a container of the sample holds something else than it did. */
  hasChanged(sample: Sample): boolean {
    return [...sample].some(([container, before]) =>
      quietly(() => !sameItems(before, this.contentsOf(container) ?? before)),
    );
  }
}

function isMapOrSet(value: unknown): value is Map<unknown, unknown> | Set<unknown> {
  const prototype: unknown = value && Object.getPrototypeOf(value);
  return prototype === Map.prototype || prototype === Set.prototype;
}
