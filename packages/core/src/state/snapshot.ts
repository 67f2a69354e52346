import type { BehaviorSubject } from 'rxjs';
import type { Collection } from './collection.js';
import { describe } from '../engine/errors.js';
import { type DataField, dataFields, isCollection, isStore } from './fields.js';
import type { Store, WritableStore } from './store.js';
import { write } from '../engine/transaction.js';

/** A store as plain data, by field name. A collection is an array; channels and derived values are left out. */
export type Snapshot<S> = {
  -readonly [K in keyof WritableStore<S> as DataKey<K, WritableStore<S>[K]>]: FieldData<WritableStore<S>[K]>;
};

/** A snapshot in which any field, of nested stores too, may be missing. */
export type PartialSnapshot<S> = {
  readonly [K in keyof WritableStore<S> as DataKey<K, WritableStore<S>[K]>]?: WritableStore<S>[K] extends Store
    ? PartialSnapshot<WritableStore<S>[K]>
    : FieldData<WritableStore<S>[K]>;
};

type DataKey<K, F> = F extends Store | { getValue(): unknown } | { setAll(rows: never): void } ? K : never;

type FieldData<F> =
  F extends BehaviorSubject<infer T> ? T : F extends Collection<infer T, infer _K> ? T[] : Snapshot<F>;

/** The data in a store, or in a presenter's `store`. The values are shared with the store, not copied. */
export function snapshot<S extends object>(store: S): Snapshot<S> {
  const data = [...checkedFields(store)].map(([name, field]) => [
    name,
    isStore(field) ? snapshot(field) : isCollection(field) ? [...field.all.value] : field.value,
  ]);
  return Object.fromEntries(data) as Snapshot<S>;
}

/** Writes a snapshot back, in one transaction. Fields that `data` leaves out stay as they are. */
export function restore<S extends object>(store: S, data: NoInfer<PartialSnapshot<S>>): void {
  const writes = planWrites(store, data, '');
  write(store, () => writes.forEach((apply) => apply()));
}

// The shape is checked before anything is written, because a plain BehaviorSubject cannot be rolled back.
function planWrites(store: object, data: unknown, path: string): (() => void)[] {
  const fields = checkedFields(store);
  if (typeof data !== 'object' || !data || Array.isArray(data)) {
    throw new Error(`restore got ${describe(data)} for ${path.slice(0, -1) || 'the store'}. Pass an object of fields.`);
  }
  return Object.entries(data).flatMap(([name, value]: [string, unknown]) => {
    const field = fields.get(name);
    if (!field) {
      throw new Error(`restore got the unknown field "${path}${name}". Use only: ${[...fields.keys()].join(', ')}.`);
    }
    if (isStore(field)) return planWrites(field, value, `${path}${name}.`);
    if (!isCollection(field)) return () => field.next(value);
    if (Array.isArray(value)) return () => field.setAll(value);
    throw new Error(`restore got ${describe(value)} for the collection "${path}${name}". Pass an array of rows.`);
  });
}

function checkedFields(store: object): Map<string, DataField> {
  if (!isStore(store)) throw new Error(`Expected a store, but got ${describe(store)}. Its class must extend Store.`);
  return dataFields(store);
}
