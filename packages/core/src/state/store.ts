import type { BehaviorSubject, Observable } from 'rxjs';
import type { Channel } from './channel.js';
import type { Collection, ReadonlyCollection } from './collection.js';
import type { UndoHistory } from './undo-history.js';
import type { ObservableValue } from './value.js';

/** The state of a feature. Extend it with fields that are states, collections, channels or other stores. */
export class Store {
  protected get [Symbol.toStringTag](): string {
    return 'Store';
  }
}

/** Exists only in types: it lets a read-only store remember the store behind it. */
declare const writable: unique symbol;

/** A store as presenters and views see it: the same fields, with no way to write. */
export type ReadonlyStore<S> = { readonly [K in keyof S]: ReadonlyField<S[K]> } & { readonly [writable]?: S };

type ReadonlyField<F> =
  F extends BehaviorSubject<infer T>
    ? ObservableValue<T>
    : F extends Collection<infer T, infer K>
      ? ReadonlyCollection<T, K>
      : F extends Channel<infer E>
        ? Observable<E>
        : F extends Store
          ? ReadonlyStore<F>
          : F extends UndoHistory
            ? Pick<UndoHistory, 'canUndo' | 'canRedo'>
            : F;

/** The store itself, whether `S` is a store or the read-only view of one. */
export type WritableStore<S> = typeof writable extends keyof S ? NonNullable<S[typeof writable]> : S;
