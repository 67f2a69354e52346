import { batch, type Module, type ModuleScope, restore, type Snapshot, snapshot, Store } from 'planflow';
import {
  assumeServed,
  beneathGuesses,
  dataFields,
  type Delivery,
  describe,
  fieldsOf,
  isCollection,
  isDataField,
  isStore,
  rowListOf,
  type TransferEffect,
  transfersOf,
} from '../../core/src/internal.js';
import { isPlainObject } from '../../shared/src/data/plain.js';
import { broken, type Parcel, unpack } from './preloaded.js';

type Load<Args extends unknown[]> = ((...args: Args) => unknown) & { readonly cancel?: () => void };

/**
 * Loads a module's data on whichever side comes first. `preload` calls `load(...args)` on the server and sends the
 * listed `fields` of `store`. On start, `load` runs only if they did not arrive, or if the server's run failed.
 */
export function transfer<S extends object, Args extends unknown[]>(
  scope: ModuleScope,
  store: S,
  fields: readonly (keyof Snapshot<S> & string)[],
  load: Load<Args>,
  ...args: NoInfer<Args>
): void {
  if (typeof scope?.onStart !== 'function') {
    throw new Error(`transfer got ${describe(scope)} as its scope. Pass the one that defineModule gives.`);
  }
  if (typeof load !== 'function') {
    throw new Error(`transfer got ${describe(load)} as its load. Pass the task and its arguments, and do not call it.`);
  }
  const state = new Transfer(store, pick(store, fields), () => load(...args), load);
  scope.onStart(Object.assign(() => state.start(), { state, deliver }));
}

/** The transfers of a module and of those that it owns. */
export function transfersIn(module: Module<unknown>): Transfer[] {
  return transfersOf(module).map((effect) => (effect as TransferEffect & { state: Transfer }).state);
}

/** One call of `transfer`. */
export class Transfer {
  readonly store: object;
  /** A store of just the listed fields. */
  readonly listed: Store;
  readonly load: () => unknown;
  readonly #task: Pick<Load<never>, 'cancel'>;
  #needsLoad = true;
  #started = false;
  /** What arrived in a render, for a store that is on screen already. */
  #waiting: object | undefined;

  constructor(store: object, listed: Store, load: () => unknown, task: Pick<Load<never>, 'cancel'>) {
    this.store = store;
    this.listed = listed;
    this.load = load;
    this.#task = task;
  }

  start(): () => void {
    const waiting = this.#waiting;
    this.#waiting = undefined;
    if (waiting) this.#restore(waiting);
    this.#started = true;
    this.loadIfNeeded();
    return () => (this.#started = false);
  }

  loadIfNeeded(): void {
    if (this.#started && this.#needsLoad) void this.load();
  }

  cancel(): void {
    this.#task.cancel?.();
  }

  read(): object {
    return beneathGuesses(() => snapshot(this.listed));
  }

  accepts({ data }: Parcel): boolean {
    const names = Object.keys(this.listed);
    return isPlainObject(data) && Object.keys(data).length === names.length && names.every((name) => name in data);
  }

  receive({ data, failed }: Parcel, phase: Delivery['phase']): void {
    this.#needsLoad = failed;
    if (phase === 'committed') {
      // What a failed run left is worth less than what is on screen.
      if (failed) return;
      this.#waiting = undefined;
      return this.#restore(data);
    }
    if (phase === 'hydrating') assumeServed(() => this.#restore(data));
    // A render may be thrown away, and must not update other components.
    if (!fieldsOf(this.listed).some(({ field }) => isObserved(field))) this.#restore(data);
    else if (!failed) this.#waiting = data;
  }

  #restore(data: object): void {
    restore(this.listed, data);
  }
}

function deliver(module: Module<unknown>, { preloaded, input, phase }: Delivery): void {
  const parcels = unpack(preloaded, input);
  if (!parcels) return;
  const transfers = transfersIn(module);
  if (parcels.length !== transfers.length || !transfers.every((each, i) => each.accepts(parcels[i]!))) {
    throw broken('its fields are not those that the module transfers');
  }
  // Two transfers may share a task, so all are cancelled before any loads again.
  batch(() => {
    if (phase === 'committed') for (const each of transfers) each.cancel();
    transfers.forEach((each, i) => each.receive(parcels[i]!, phase));
    for (const each of transfers) each.loadIfNeeded();
  });
}

function pick(store: object, names: readonly string[]): Store {
  if (!isStore(store)) throw new Error(`transfer got ${describe(store)} as its store. Pass presenter.store.`);
  if (!Array.isArray(names)) throw new Error(`transfer got ${describe(names)} as its fields. Pass an array of names.`);
  const fields = dataFields(store);
  const listed = names.map((name) => {
    if (fields.has(name)) return [name, fields.get(name)];
    throw new Error(
      `transfer got ${describe(name)}, which holds no data. List only: ${[...fields.keys()].join(', ')}.`,
    );
  });
  return Object.assign(new Store(), Object.fromEntries(listed));
}

function isObserved(field: unknown): boolean {
  if (!isCollection(field)) return isDataField(field) && !isStore(field) && 'observed' in field && field.observed;
  const list = rowListOf(field);
  const cells = list ? [list.count, list.orderVersion, list.rowsVersion, ...list.index.values()] : [];
  return cells.some((cell) => cell.observed);
}
