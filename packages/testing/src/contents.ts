import { isPlainObject, tagOf } from '../../shared/src/data/plain.js';

// Every object of a store is compared after every action, and under Jest each use of a global is a slow call.
const { is, getOwnPropertyDescriptor, getOwnPropertyNames, getPrototypeOf, keys: keysOf } = Object;
const { isArray } = Array;
const { isView } = ArrayBuffer;

/** What one object held, one level deep, at one moment. Taking it calls none of the object's getters. */
export interface Contents {
  readonly object: object;
  readonly members: readonly unknown[];
  /** Whether the object holds something else by now. */
  differs(): boolean;
  /** Puts the object back as it was. */
  restore(): void;
}

type Fields = Record<string, unknown>;

/**
 * Whether `value` has no code of its own, with which it could change itself: an array, map, set or date that is of no
 * subclass, or an object literal with no getter, setter or method.
 */
export function isPlainData(value: object): boolean {
  const prototype = getPrototypeOf(value) as object | null;
  if (isArray(value)) return isArray(prototype);
  if (isPlainObject(value)) {
    return getOwnPropertyNames(value).every((key) => {
      const property = getOwnPropertyDescriptor(value, key)!;
      return 'value' in property && typeof property.value !== 'function';
    });
  }
  const tag = tagOf(value);
  return ['Map', 'Set', 'Date'].includes(tag) && prototype!.constructor.name === tag && isPlainObject(prototype);
}

export function contentsOf(object: object): Contents {
  if (isArray(object)) return new Items(object);
  if (isPlainObject(object)) return new Properties(object);
  if (isView(object)) {
    // A buffer that has been transferred is empty, and throws when it is used.
    const { buffer } = object;
    const bytes = buffer.byteLength ? new Uint8Array(buffer, object.byteOffset, object.byteLength) : new Uint8Array();
    const saved = bytes.slice();
    const differs = (): boolean => bytes.length > 0 && bytes.some((byte, index) => byte !== saved[index]);
    return { object, members: [], differs, restore: () => void (differs() && bytes.set(saved)) };
  }
  const [map, set, date] = [object as Map<unknown, unknown>, object as Set<unknown>, object as Date];
  const [url, query] = [object as URL, object as URLSearchParams];
  switch (tagOf(object)) {
    case 'Map':
      return listed(
        map,
        () => [...map.keys(), ...map.values()],
        (all) => {
          map.clear();
          for (let i = 0, size = all.length / 2; i < size; i++) map.set(all[i], all[size + i]);
        },
      );
    case 'Set':
      return listed(
        set,
        () => [...set],
        (items) => {
          set.clear();
          for (const item of items) set.add(item);
        },
      );
    case 'Date':
      return listed(
        date,
        () => [date.getTime()],
        ([time]) => date.setTime(time!),
      );
    case 'URL':
      return listed(
        url,
        () => [url.href],
        ([href]) => (url.href = href!),
      );
    case 'URLSearchParams':
      return listed(
        query,
        () => [...query].flat(),
        (all) => {
          for (const key of [...query.keys()]) query.delete(key);
          for (let i = 0; i < all.length; i += 2) query.append(all[i]!, all[i + 1]!);
        },
      );
    default:
      return new Properties(object as Fields);
  }
}

/** Runs `work`, with each object as `past` has it. Then puts back the present. */
export function asOf<T>(past: readonly Contents[], work: () => T): T {
  const present = past.map(({ object }) => contentsOf(object));
  try {
    for (const contents of past) contents.restore();
    return work();
  } finally {
    for (const contents of present) contents.restore();
  }
}

// These two are most of any store, so they are classes, which take less memory than closures.
class Items implements Contents {
  readonly object: unknown[];
  readonly members: readonly unknown[];

  constructor(object: unknown[]) {
    this.object = object;
    this.members = [...object];
  }

  differs(): boolean {
    return !areSame(this.object, this.members);
  }

  restore(): void {
    if (this.differs()) Object.assign(this.object, this.members, { length: this.members.length });
  }
}

class Properties implements Contents {
  readonly object: Fields;
  readonly members: readonly unknown[];
  readonly #keys: readonly string[];
  /** Those of the keys that hold a value, which is in `members`. */
  readonly #stored: readonly string[];

  constructor(object: Fields) {
    this.object = object;
    this.#keys = keysOf(object);
    const keys = !isPlainObject(object) && tagOf(object) === 'Error' ? [...this.#keys, 'message'] : this.#keys;
    this.#stored = keys.filter((key) => 'value' in (getOwnPropertyDescriptor(object, key) ?? { value: 0 }));
    this.members = this.#stored.map((key) => object[key]);
  }

  differs(): boolean {
    const { object, members } = this;
    const stored = this.#stored;
    for (let i = 0; i < stored.length; i++) if (!is(object[stored[i]!], members[i])) return true;
    const keys = keysOf(object);
    return !areSame(keys, this.#keys) && !areSame(keys.sort(), [...this.#keys].sort());
  }

  restore(): void {
    if (!this.differs()) return;
    const { object, members } = this;
    const known = new Set(this.#keys);
    for (const key of keysOf(object)) if (!known.has(key)) Reflect.deleteProperty(object, key);
    this.#stored.forEach((key, index) => Reflect.set(object, key, members[index]));
  }
}

function listed<T>(object: object, read: () => T[], write: (members: T[]) => void): Contents {
  const members = read();
  const differs = (): boolean => !areSame(read(), members);
  return { object, members, differs, restore: () => void (differs() && write(members)) };
}

function areSame(a: readonly unknown[], b: readonly unknown[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!is(a[i], b[i])) return false;
  return true;
}
