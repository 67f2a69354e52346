// Warnings of mistakes that would otherwise pass in silence. Every use of this folder stands behind a test of
// `process.env.NODE_ENV`, so a production bundle has none of it. Node reads that variable slowly, so the test is made
// when an object is created, and the object is then wrapped. A wrapper passes on `this`, the arguments and the result
// as they are, in the same tick, and holds users' data no longer than the object does.

const toldMessages = /* @__PURE__ */ new Set<string>();
const toldPlaces = /* @__PURE__ */ new WeakSet<object>();

interface Details {
  /** What the warning is about, where the message alone does not tell one place from another. */
  readonly place?: object;
  /** An error to show with it. */
  readonly cause?: unknown;
}

/** Tells of a mistake, once for each place. */
export function warn(message: string, { place, cause }: Details = {}): void {
  if (place ? toldPlaces.has(place) : toldMessages.has(message)) return;
  if (place) toldPlaces.add(place);
  else toldMessages.add(message);
  console.warn(`planflow: ${message}`, ...(cause ? [cause] : []));
}

/** Runs a check. What it looks at may throw, as a revoked proxy does, and that must not reach the app. */
export function quietly<R>(check: () => R): R | undefined {
  try {
    return check();
  } catch {
    return undefined;
  }
}

/** The lines of an error's stack that name a place in a file. */
export function framesOf({ stack = '' }: Error): string[] {
  return stack.split('\n').flatMap((line) => (/^\s+at |@.*:\d+$/.test(line) ? line.trim().replace(/^at /, '') : []));
}

/** Where the calling function was called from, or, with a `depth`, the function that many calls further out. */
export function callSite(depth = 0): string {
  return quietly(() => framesOf(new Error())[depth + 4]) ?? 'an unknown place';
}

/** Gives an object its own version of a method. It is not enumerable, so the object compares and prints as before. */
export function override<T extends object, Name extends keyof T>(object: T, name: Name, method: T[Name]): void {
  Object.defineProperty(object, name, { value: method, writable: true, configurable: true });
}
