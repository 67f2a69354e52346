// A value that is changed in place and then written again is the value that subscribers have, so nobody hears.
import type { Cell } from '../engine/cell.js';
import { clock, isWriting, transaction } from '../engine/transaction.js';
import type { RowList } from '../state/row-list.js';
import { rawOf, type Sample, Sampler } from './sample.js';
import { callSite, override, quietly, warn } from './warn.js';

/** How many calls of a collection's `get` take a sample, in one action or between two changes. */
const READS = 3;

/** Samples of values as they were when their subscribers were up to date. A sample goes with its value. */
class Watch {
  readonly #sampler = new Sampler();
  #known: WeakMap<object, { readonly sample: Sample; site?: string }> | undefined;

  note(value: unknown): void {
    if (typeof value !== 'object' || !value || this.#known?.has(value)) return;
    (this.#known ??= new WeakMap()).set(value, { sample: this.#sampler.sampleOf(quietly(() => rawOf(value))) });
  }

  forget(): void {
    this.#known = undefined;
  }

  // A write that has to wait comes here twice: from its caller, and in its turn. Only then is it known to be lost.
  check(value: unknown, method: string): void {
    const known = this.#known?.get(value as object);
    if (!known || !this.#sampler.hasChanged(known.sample)) return;
    known.site ??= callSite(2);
    if (!isWriting()) return;
    warn(
      `A value was changed in place and passed to ${method}, so nobody hears of the change. ` +
        `Use modify, or pass a new object. At ${known.site}`,
    );
    known.site = undefined;
  }
}

type Hooks = Record<string, (argument: never) => void>;
type Method = (this: object, argument: unknown) => unknown;

const hooksOf = /* @__PURE__ */ new WeakMap<object, Hooks>();
const wrapped = /* @__PURE__ */ new WeakSet<object>();

/**
 * Has each hook see the argument of the method of its name. The wrappers are the class's, and not the object's, so that
 * an unbound call fails, and a spy works, as in production.
 */
function addHooks(object: object, hooks: Hooks): void {
  const prototype = Object.getPrototypeOf(object) as Record<string, Method>;
  hooksOf.set(object, hooks);
  if (wrapped.has(prototype)) return;
  wrapped.add(prototype);
  for (const name of Object.keys(hooks)) wrap(prototype, name);
}

// Apart from `addHooks`, whose closures would keep the first object for good.
function wrap(prototype: Record<string, Method>, name: string): void {
  const method = prototype[name]!;
  override(prototype, name, function (argument) {
    hooksOf.get(this)?.[name]!(argument as never);
    return method.call(this, argument);
  });
}

/** Compares what `next` gets with what the state last published. */
export function watchState<T>(state: { readonly cell: Cell<T> }): void {
  const { cell } = state;
  const { publish } = cell;
  const watch = new Watch();
  watch.note(cell.current);
  override(cell, 'publish', (value) => {
    watch.forget();
    watch.note(value);
    publish.call(cell, value);
  });
  addHooks(state, { next: (value) => watch.check(value, 'next') });
}

/** Compares what `set` gets with the first rows that `get` gave. A sample of every row would cost too much. */
export function watchCollection<T, K>(collection: object, rows: RowList<T, K>): void {
  const watch = new Watch();
  let version: unknown;
  let period = -1;
  let reads = 0;
  const catchUp = (): void => {
    if (version !== rows.rowsVersion.current) watch.forget();
    version = rows.rowsVersion.current;
  };
  addHooks(collection, {
    get(key: K) {
      if (period !== (transaction || clock)) [period, reads] = [transaction || clock, 0];
      if (++reads > READS) return;
      const row = rows.index.get(key);
      catchUp();
      // A row that is yet to be published will be heard of, with whatever is done to it until then.
      if (!row?.changed) watch.note(row?.current);
    },
    set(row: T) {
      catchUp();
      watch.check(row, 'set');
    },
  });
}
