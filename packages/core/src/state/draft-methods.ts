// immer's drafts of maps and sets extend the native classes, but keep their contents elsewhere. A native method that
// immer does not override would see an empty map or set, so those get a version that works on the contents.
import { current, enableMapSet, type Immer, isDraft } from 'immer';

type Methods = Record<string, ((this: never, ...args: never[]) => unknown) | undefined>;

const SET_OPERATIONS = [
  'union',
  'intersection',
  'difference',
  'symmetricDifference',
  'isSubsetOf',
  'isSupersetOf',
  'isDisjointFrom',
];

const setMethods = (): Methods =>
  Object.fromEntries(
    SET_OPERATIONS.map((name) => [
      name,
      function (this: Set<unknown>, other: never): unknown {
        // Members are compared as the data that they stand for, and come back as drafts, so that editing them is safe.
        const drafts = new Map<unknown, unknown>();
        const [theirs, ours] = [other, this].map((set) => contentsOf(set, drafts));
        const result = (Set.prototype as unknown as Methods)[name]!.call(ours as never, theirs as never);
        return result instanceof Set ? new Set([...result].map((member) => drafts.get(member) ?? member)) : result;
      },
    ]),
  );

const mapMethods: Methods = {
  getOrInsert(this: Map<unknown, unknown>, key: unknown, value: unknown): unknown {
    return (this.has(key) ? this : this.set(key, value)).get(key);
  },
  getOrInsertComputed(this: Map<unknown, unknown>, key: unknown, compute: (key: unknown) => unknown): unknown {
    return (this.has(key) ? this : this.set(key, compute(key))).get(key);
  },
};

/** Lets `immer` draft maps and sets, with all the methods that they have here. */
export function enableCollectionDrafts(immer: Immer): Immer {
  enableMapSet();
  immer.produce(new Set(), (draft) => supply(draft, setMethods()));
  immer.produce(new Map(), (draft) => supply(draft, mapMethods));
  return immer;
}

function supply(draft: object, methods: Methods): void {
  const prototype = Object.getPrototypeOf(draft) as Methods;
  for (const [name, value] of Object.entries(methods)) {
    if (name in prototype && !Object.hasOwn(prototype, name)) {
      Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
    }
  }
}

/** The plain form of a set or map. Each member's draft is noted in `drafts`. */
function contentsOf(set: Set<unknown>, drafts: Map<unknown, unknown>): Set<unknown> {
  if (!isDraft(set)) return set;
  const members = [...set.keys()];
  const plain = current(set);
  [...plain.keys()].forEach((member, i) => drafts.set(member, members[i]));
  return plain;
}
