// Takes the drafts out of plain data. It works without recursion and calls no getter, so any depth, cycles and shared
// parts stay as they are.
import { current, isDraft, isDraftable } from 'immer';

/**
 * `root` with each draft replaced by the data that it stands for. Only what leads to a draft is copied. What it shares
 * with `base`, which has no drafts, is not searched.
 */
export function replaceDrafts<T>(root: T, base?: unknown): T {
  const found = new Map<unknown, Find>([[root, { base, holders: [] }]]);
  const copies = new Map<unknown, unknown>();
  for (const [value, { base }] of found) {
    assertLive(value);
    if (!isDraftable(value)) continue;
    if (isDraft(value)) copies.set(value, current(value));
    else {
      const before = isDraftable(base) ? new Map(membersOf(base as object)) : undefined;
      const shared = before && new Set(before.values());
      for (const entry of membersOf(value as object)) {
        for (const part of entry) {
          if (typeof part !== 'object' || shared?.has(part)) continue;
          if (!found.has(part)) found.set(part, { base: before?.get(entry[0]), holders: [] });
          found.get(part)!.holders.push(value as object);
        }
      }
    }
  }

  for (const value of copies.keys()) {
    for (const holder of found.get(value)!.holders) if (!copies.has(holder)) copies.set(holder, emptyLike(holder));
  }
  const replace = (part: unknown): unknown => copies.get(part) ?? part;
  for (const [value, copy] of copies) if (!isDraft(value)) fill(copy as object, value as object, replace);
  return replace(root) as T;
}

/** What is known of an object in the data. */
interface Find {
  /** What was in its place before. */
  readonly base: unknown;
  readonly holders: object[];
}

export function assertLive(value: unknown): void {
  try {
    Array.isArray(value); // It throws for a revoked proxy, and for nothing else.
  } catch {
    throw new Error(
      'A draft was used after its recipe had ended. Pass it on inside that recipe, or read the value from the store.',
    );
  }
}

/** The entries of a map or set, or the own properties of anything else. A getter counts as `undefined`. */
export function membersOf(container: object): [key: unknown, member: unknown][] {
  if (container instanceof Map || container instanceof Set) return [...container.entries()];
  return Reflect.ownKeys(container).map((key) => [key, Object.getOwnPropertyDescriptor(container, key)!.value]);
}

function emptyLike(container: object): object {
  if (container instanceof Map) return new Map();
  if (container instanceof Set) return new Set();
  return Array.isArray(container) ? [] : Object.create(Object.getPrototypeOf(container));
}

function fill(copy: object, original: object, replace: (part: unknown) => unknown): void {
  for (const [key, member] of membersOf(original)) {
    if (copy instanceof Map) copy.set(replace(key), replace(member));
    else if (copy instanceof Set) copy.add(replace(member));
    else {
      const property = Object.getOwnPropertyDescriptor(original, key as PropertyKey)!;
      if ('value' in property) property.value = replace(member);
      Object.defineProperty(copy, key as PropertyKey, property);
    }
  }
}
