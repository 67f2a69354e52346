import { Observable, Subject } from 'rxjs';
import { afterValues, write } from '../engine/transaction.js';

/** A stream of one-off events, such as "go to the next screen". It has no value and replays nothing. */
export interface Channel<E> extends Observable<E> {
  /** Sends `event` to the current subscribers, after the values that the same action changed. */
  emit(event: E): void;
}

/** Creates a channel of one-off events. */
export function channel<E = void>(): Channel<E> {
  return new EventChannel(new Subject<E>());
}

class EventChannel<E> extends Observable<E> implements Channel<E> {
  readonly #events: Subject<E>;

  constructor(events: Subject<E>) {
    super((subscriber) => events.subscribe(subscriber));
    this.#events = events;
  }

  get [Symbol.toStringTag](): string {
    return 'Channel';
  }

  emit(event: E): void {
    write(() => afterValues(() => this.#events.next(event)));
  }
}
