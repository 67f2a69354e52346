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
        return (Set.prototype as unknown as Methods)[name]!.call(current(this) as never, contentsOf(other));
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

function contentsOf<T>(value: T): T {
  return isDraft(value) ? (current(value as never) as T) : value;
}
