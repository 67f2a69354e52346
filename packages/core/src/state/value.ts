import { Observable, type Observer, type Subscription } from 'rxjs';
import { type Cell, Failure } from './cell.js';
import { Listener } from './listener.js';
import { hold, tick } from './transaction.js';

/** An RxJS observable whose current value can be read at any time. A plain `BehaviorSubject` is one. */
export interface ObservableValue<T> extends Observable<T> {
  /** The current value. Reading it subscribes to nothing. */
  readonly value: T;
}

/** All that RxJS's `subscribe` accepts. */
export type SubscribeArguments<T> = [
  next?: Partial<Observer<T>> | ((value: T) => void) | null,
  error?: ((error: unknown) => void) | null,
  complete?: (() => void) | null,
];

/** The read-only face of a cell. */
export class Value<T> extends Observable<T> implements ObservableValue<T> {
  readonly cell: Cell<T>;

  constructor(cell: Cell<T>) {
    super();
    this.cell = cell;
  }

  // Vue wraps no object with a tag of its own in a proxy, and a tag survives a second copy of the package where
  // `instanceof` does not. Every class that users hold has one.
  get [Symbol.toStringTag](): string {
    return 'ObservableValue';
  }

  get value(): T {
    if (this.cell.foreign) tick();
    return unwrap(this.cell.read());
  }

  override subscribe(...observer: SubscribeArguments<T>): Subscription {
    const [next] = observer;
    // A lone function is called directly, which skips two layers of RxJS for every notification.
    if (typeof next === 'function' && observer.length === 1) return listen(this.cell, new Listener(next));
    return new Observable<T>((subscriber) => {
      const listener = new Listener((value: T) => subscriber.next(value), subscriber);
      subscriber.add(listener);
      if (!subscriber.closed) listen(this.cell, listener);
    }).subscribe(...(observer as []));
  }
}

export function unwrap<T>(value: T | Failure): T {
  if (value instanceof Failure) throw value.error;
  return value;
}

function listen<T>(cell: Cell<T>, listener: Listener): Listener {
  try {
    hold(() => {
      if (cell.foreign) tick();
      cell.attach(listener);
      listener.receive(cell.read());
    }, undefined);
  } catch (error) {
    listener.unsubscribe(); // The first value set off a loop, and the caller gets no subscription to end.
    throw error;
  }
  return listener;
}
