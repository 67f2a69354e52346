// A setter is how a change function reaches a private field. Comparing what getters give before and after would take a
// clock for a change, so the setters themselves are listened to.

/** The properties that were set through a setter, by the prototype of the instance. */
export type Assigned = ReadonlyMap<unknown, ReadonlySet<string>>;

/** Notes each use of a setter on `objects`, until `undo` takes those back and leaves the classes as they were. */
export function noteSetters(objects: readonly object[]): { assigned: Assigned; undo(): void } {
  const assigned = new Map<unknown, Set<string>>();
  const watched = new Set(objects);
  const unwraps: (() => void)[] = [];
  const reverts: (() => void)[] = [];

  const holders = new Set(objects.filter((object) => !Array.isArray(object) && !ArrayBuffer.isView(object)));
  for (const holder of holders) {
    const prototype = Object.getPrototypeOf(holder) as object | null;
    if (prototype && Object.getPrototypeOf(prototype)) holders.add(prototype);
    for (const [key, property] of Object.entries(Object.getOwnPropertyDescriptors(holder))) {
      const { get, set, configurable } = property;
      if (!get || !set || !configurable) continue;
      Object.defineProperty(holder, key, {
        set(this: object, value: unknown) {
          if (!watched.has(this)) return set.call(this, value);
          let old: unknown;
          try {
            old = get.call(this);
          } catch {
            return set.call(this, value); // A getter that throws gives nothing to go back to.
          }
          set.call(this, value);
          reverts.unshift(() => set.call(this, old));
          const kind: unknown = Object.getPrototypeOf(this);
          assigned.set(kind, (assigned.get(kind) ?? new Set<string>()).add(key));
        },
      });
      unwraps.push(() => Reflect.defineProperty(holder, key, property));
    }
  }
  return { assigned, undo: () => [...unwraps, ...reverts].forEach((step) => step()) };
}
