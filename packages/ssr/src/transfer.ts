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
import { admit, expectHydrated, hasHad, noteLoad } from './arrivals.js';
import { broken, type Parcel, unpack } from './preloaded.js';
import { claimForRendering } from './sharing.js';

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
  /** What arrived last. */
  #parcel: Parcel | undefined;
  #started = false;
  /** Restores what arrived in a render, for a store that is on screen already. */
  #waiting: (() => void) | undefined;

  constructor(store: object, listed: Store, load: () => unknown, task: Pick<Load<never>, 'cancel'>) {
    this.store = store;
    this.listed = listed;
    this.load = load;
    this.#task = task;
  }

  start(): () => void {
    const waiting = this.#waiting;
    this.#waiting = undefined;
    waiting?.();
    this.#started = true;
    this.loadIfNeeded();
    return () => (this.#started = false);
  }

  loadIfNeeded(): void {
    if (!this.#started || this.#parcel?.failed === false) return;
    for (const field of Object.values(this.listed)) noteLoad(field, this.#parcel?.input);
    void this.load();
  }

  get isTask(): boolean {
    return !!this.#task.cancel;
  }

  /** Whether `parcel` has nothing to say: each field has had it, or a newer one. */
  isPast(parcel: Parcel): boolean {
    const fields = Object.values(this.listed);
    return !parcel.failed && fields.length > 0 && fields.every((field) => hasHad(field, parcel));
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

  receive(parcel: Parcel, phase: Delivery['phase']): void {
    this.#parcel = parcel;
    const take = (): void => this.#restore(parcel, phase === 'hydrating');
    if (phase === 'committed') {
      // What a failed run left is worth less than what is on screen.
      if (parcel.failed) return;
      this.#waiting = undefined;
      return take();
    }
    if (phase === 'hydrating') {
      Object.values(this.listed).forEach(expectHydrated);
      assumeServed(() => restore(this.listed, parcel.data));
    }
    // A render may be thrown away, and must not update other components.
    if (!fieldsOf(this.listed).some(({ field }) => isObserved(field))) take();
    else if (!parcel.failed) this.#waiting = take;
  }

  #restore(parcel: Parcel, hydrates: boolean): void {
    const fields = dataFields(this.listed);
    const taken = Object.entries(parcel.data).filter(([name]) => admit(fields.get(name)!, parcel, hydrates));
    restore(this.listed, Object.fromEntries(taken));
  }
}

function deliver(module: Module<unknown>, { preloaded, input, phase }: Delivery): void {
  const parcels = unpack(preloaded, input);
  if (!parcels) return;
  const transfers = transfersIn(module);
  if (parcels.length !== transfers.length || !transfers.every((each, i) => each.accepts(parcels[i]!))) {
    throw broken('its fields are not those that the module transfers');
  }
  claimForRendering(transfers, module, preloaded);
  // Two transfers may share a task, so all are cancelled before any loads again.
  batch(() => {
    if (phase === 'committed') transfers.forEach((each, i) => each.isPast(parcels[i]!) || each.cancel());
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
