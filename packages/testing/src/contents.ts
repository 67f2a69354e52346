import { isObservable } from 'rxjs';
import { isPlainObject, tagOf } from '../../shared/src/data/plain.js';

// Every object of a store is compared after every action, and under Jest each use of a global is a slow call.
const { is, keys: keysOf } = Object;

/** What one object held, one level deep, at one moment. */
export interface Contents {
  readonly members: readonly unknown[];
  /** Whether the object holds something else by now. With `'set'`, a field that had no value does not count. */
  differs(fields?: 'set'): boolean;
  /** Puts the object back as it was. */
  restore(): void;
}

/** Whether `value` is an object other than an array, map, set, date or object literal. */
export function isInstance(value: object): boolean {
  return !Array.isArray(value) && !isPlainObject(value) && !['Map', 'Set', 'Date'].includes(tagOf(value));
}

/** Whether `value` holds data. Observables, and objects that name their own kind, such as a DOM node, have a life of their own. */
export function hasContents(value: unknown): value is object {
  if (typeof value !== 'object' || !value) return false;
  if (!isInstance(value) || ArrayBuffer.isView(value)) return true;
  return ['Object', 'Error', 'URL'].includes(tagOf(value)) && !isObservable(value);
}

export function contentsOf(object: object): Contents {
  if (Array.isArray(object)) {
    return listed(
      () => object.slice(),
      (items) => Object.assign(object, { length: 0 }, items, { length: items.length }),
    );
  }
  const [map, set, date] = [object as Map<unknown, unknown>, object as Set<unknown>, object as Date];
  const bytes = (view = object as ArrayBufferView): Uint8Array =>
    new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
  switch (ArrayBuffer.isView(object) ? 'bytes' : tagOf(object)) {
    case 'Map':
      return listed(
        () => [...map.keys(), ...map.values()],
        (all) => {
          map.clear();
          for (let i = 0, size = all.length / 2; i < size; i++) map.set(all[i], all[size + i]);
        },
      );
    case 'Set':
      return listed(
        () => [...set],
        (items) => {
          set.clear();
          for (const item of items) set.add(item);
        },
      );
    case 'Date':
      return listed(
        () => [date.getTime()],
        ([time]) => date.setTime(time!),
      );
    case 'bytes':
      return listed(
        () => [...bytes()],
        (all) => bytes().set(all),
      );
    default:
      return fields(object as Record<string, unknown>);
  }
}

/**
 * The properties that an instance's class lets one both get and set, which is how private fields show. Only those with
 * a primitive value are given, since a getter may make a new object on each call.
 */
export function propertiesOf(instance: object): [string, unknown][] {
  const properties: [string, unknown][] = [];
  let prototype = Object.getPrototypeOf(instance) as object | null;
  for (; prototype && Object.getPrototypeOf(prototype); prototype = Object.getPrototypeOf(prototype) as object | null) {
    for (const [key, { get, set }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
      if (!get || !set) continue;
      try {
        const value: unknown = Reflect.get(instance, key);
        if (Object(value) !== value) properties.push([key, value]);
      } catch {
        // A getter that throws shows nothing.
      }
    }
  }
  return properties;
}

function listed<T>(read: () => T[], write: (members: T[]) => void): Contents {
  const members = read();
  const differs = (): boolean => {
    const present = read();
    return present.length !== members.length || present.some((member, index) => !is(member, members[index]));
  };
  return { members, differs, restore: () => void (differs() && write(members)) };
}

function fields(object: Record<string, unknown>): Contents {
  const keys = keysOf(object);
  const stored = tagOf(object) === 'Error' ? [...keys, 'message'] : keys;
  const entries = [
    ...stored
      .filter((key) => !Object.getOwnPropertyDescriptor(object, key)?.get)
      .map((key): [string, unknown] => [key, object[key]]),
    ...propertiesOf(object),
  ];
  const isChanged = ([key, value]: [string, unknown]): boolean => !is(object[key], value);
  const hasOtherKeys = (): boolean => keysOf(object).length !== keys.length || keys.some((key) => !(key in object));

  return {
    members: entries.map(([, value]) => value),
    differs: (only) =>
      only ? entries.some((entry) => entry[1] != null && isChanged(entry)) : entries.some(isChanged) || hasOtherKeys(),
    restore() {
      const known = new Set(keys);
      for (const key of keysOf(object)) if (!known.has(key)) delete object[key];
      for (const entry of entries) if (isChanged(entry) || !(entry[0] in object)) object[entry[0]] = entry[1];
    },
  };
}

/** The contents of every object that can be reached from `root`, each with the outermost instance that it is part of. */
export function contentsUnder(root: unknown): Map<object, { contents: Contents; instance: object | undefined }> {
  const found: ReturnType<typeof contentsUnder> = new Map();
  const queue: [unknown, object | undefined][] = [[root, undefined]];
  for (const [value, outer] of queue) {
    if (!hasContents(value) || found.has(value)) continue;
    const instance = outer ?? (isInstance(value) ? value : undefined);
    const contents = contentsOf(value);
    found.set(value, { contents, instance });
    for (const member of contents.members) if (typeof member === 'object') queue.push([member, instance]);
  }
  return found;
}
