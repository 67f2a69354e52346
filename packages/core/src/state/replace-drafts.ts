// Takes the drafts out of plain data. It works without recursion and calls no object's getter, so any depth, cycles and
// shared parts stay as they are.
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
      const before = isDraftable(base) ? partsOf(base as object) : undefined;
      const shared = before && new Set(before);
      partsOf(value as object).forEach((part, i) => {
        if (typeof part !== 'object' || shared?.has(part)) return;
        if (!found.has(part)) found.set(part, { base: before?.[i], holders: [] });
        found.get(part)!.holders.push(value as object);
      });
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
  /** What was in its position before. Any other data without drafts would do, and only save less. */
  readonly base: unknown;
  readonly holders: object[];
}

export function assertLive(value: unknown): void {
  try {
    Array.isArray(value); // It throws for a revoked proxy, and for nothing else.
  } catch {
    throw new Error(
      'A draft was used after its recipe had ended. Pass it on inside that recipe. Of two, nest the one that takes it.',
    );
  }
}

/** All that `container` holds, with the keys of a map. An object's getter counts as `undefined`. */
export function partsOf(container: object): unknown[] {
  if (Array.isArray(container)) return Object.values(container);
  if (container instanceof Map || container instanceof Set) return [...container.keys(), ...container.values()];
  return Reflect.ownKeys(container).map((key) => Object.getOwnPropertyDescriptor(container, key)!.value);
}

function emptyLike(container: object): object {
  if (container instanceof Map) return new Map();
  if (container instanceof Set) return new Set();
  return Array.isArray(container) ? [] : Object.create(Object.getPrototypeOf(container));
}

function fill(copy: object, original: object, replace: (part: unknown) => unknown): void {
  if (original instanceof Map) {
    original.forEach((part, key) => (copy as typeof original).set(replace(key), replace(part)));
  } else if (original instanceof Set) original.forEach((part) => (copy as typeof original).add(replace(part)));
  else {
    for (const key of Reflect.ownKeys(original)) {
      const property = Object.getOwnPropertyDescriptor(original, key)!;
      if ('value' in property) property.value = replace(property.value);
      Object.defineProperty(copy, key, property);
    }
  }
}
