// What a store is made of, told by tags, which survive a second copy of the package where `instanceof` does not.
import type { BehaviorSubject } from 'rxjs';
import { tagOf } from '../../../shared/src/data/plain.js';
import type { Channel } from './channel.js';
import type { Collection } from './collection.js';
import type { Store } from './store.js';
import type { UndoHistory } from './undo-history.js';

/** A field that holds data of its own, as channels and derived values do not. */
export type DataField = Store | BehaviorSubject<unknown> | Collection<unknown, unknown>;

export function isStore(field: unknown): field is Store {
  return tagOf(field) === 'Store';
}

export function isCollection(field: unknown): field is Collection<unknown, unknown> {
  return tagOf(field) === 'Collection';
}

export function isHistory(field: unknown): field is UndoHistory {
  return tagOf(field) === 'UndoHistory';
}

export function isChannel(field: unknown): field is Channel<unknown> {
  return tagOf(field) === 'Channel';
}

export function isDataField(field: unknown): field is DataField {
  return isStore(field) || isCollection(field) || typeof (field as BehaviorSubject<unknown>)?.getValue === 'function';
}

/** The store's own data fields, by name. */
export function dataFields(store: Store): Map<string, DataField> {
  return new Map(Object.entries(store).filter(([, field]) => isDataField(field)));
}

/** Every field of a store and of the stores inside it, with the names that lead to it. */
export function fieldsOf(store: object, path: readonly string[] = []): { path: readonly string[]; field: unknown }[] {
  return Object.entries(store).flatMap(([name, field]) =>
    isStore(field) ? fieldsOf(field, [...path, name]) : { path: [...path, name], field },
  );
}
