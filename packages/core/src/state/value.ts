import { Observable, type Observer, type Subscription } from 'rxjs';
import type { Cell } from '../engine/cell.js';
import { unwrap } from '../engine/failure.js';
import { Listener } from '../engine/listener.js';
import { hold, tick } from '../engine/transaction.js';

/** An RxJS observable whose current value can be read at any time. A plain `BehaviorSubject` is one. */
export interface ObservableValue<T> extends Observable<T> {
  /** The current value. Reading it subscribes to nothing. */
  readonly value: T;
}

/** It stands beside a parameter's type only so that the compiler, given a collection, tells the remedy. */
export interface NoCollection {
  readonly all: 'A collection is no value. Pass its .all';
}

/** All that RxJS's `subscribe` accepts. */
export type SubscribeArguments<T> = [
  next?: Partial<Observer<T>> | ((value: T) => void) | null,
  error?: ((error: unknown) => void) | null,
  complete?: (() => void) | null,
];

/** While this is set, each cell that is subscribed to is added to it. */
let noted: Cell<unknown>[] | undefined;

/** Runs `work`, and adds to `cells` each that it subscribes to. */
export function noteSubscriptions<R>(cells: Cell<unknown>[], work: () => R): R {
  const outer = noted;
  noted = cells;
  try {
    return work();
  } finally {
    noted = outer;
  }
}

/** The read-only face of a cell. */
export class Value<T> extends Observable<T> implements ObservableValue<T> {
  declare readonly cell: Cell<T>;

  constructor(cell: Cell<T>) {
    super();
    this.cell = cell;
  }

  // Vue wraps no object with a tag of its own in a proxy, and a tag survives a second copy of the package where
  // `instanceof` does not. Every class with private state has one.
  get [Symbol.toStringTag](): string {
    return 'ObservableValue';
  }

  get value(): T {
    if (this.cell.foreign) tick();
    return unwrap(this.cell.read());
  }

  // RxJS's own would put two more layers between the cell and each callback.
  override subscribe(...[next, error, complete]: SubscribeArguments<T>): Subscription {
    const { cell } = this;
    const observer = (next && typeof next !== 'function' ? next : { error, complete }) as Partial<Observer<T>>;
    const listener = new Listener(typeof next === 'function' ? next : observer.next?.bind(observer), observer);
    // An operator passes its own subscriber, which may end during the first emission.
    const subscription = isSubscription(observer) ? observer : listener;
    subscription.add(listener);
    noted?.push(cell);
    try {
      if (!listener.closed) {
        hold(() => {
          if (cell.foreign) tick();
          cell.attach(listener);
          listener.receive(cell.read());
        });
      }
    } catch (loop) {
      listener.unsubscribe(); // The caller gets the error in place of a subscription to end.
      throw loop;
    }
    return subscription;
  }
}

/** By its shape, as RxJS tells one, because it may come from another copy of RxJS. */
function isSubscription(observer: object): observer is Subscription {
  const { add, remove, unsubscribe } = observer as Partial<Subscription>;
  return typeof add === 'function' && typeof remove === 'function' && typeof unsubscribe === 'function';
}
