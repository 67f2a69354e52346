import { Observable } from 'rxjs';
import { Emitter } from '../engine/emitter.js';
import { sendEvent, write } from '../engine/transaction.js';
import { undrafted } from './draft.js';
import { originalOf } from './passed-on.js';

/** A stream of one-off events, such as "go to the next screen". It has no value and replays nothing. */
export interface Channel<E> extends Observable<E> {
  /** Sends `event` to the current subscribers, after the values that the same action changed. */
  emit(event: E): void;
}

/** Creates a channel of one-off events. */
export function channel<E = void>(): Channel<E> {
  return new EventChannel(new Emitter<E>());
}

class EventChannel<E> extends Observable<E> implements Channel<E> {
  readonly #emitter: Emitter<E>;

  constructor(emitter: Emitter<E>) {
    super((subscriber) => emitter.events.subscribe(subscriber));
    this.#emitter = emitter;
  }

  get [Symbol.toStringTag](): string {
    return 'Channel';
  }

  emit(event: E): void {
    const plain = undrafted(event);
    let deliver: (() => void) | undefined;
    write(this, () => sendEvent(() => (deliver ??= this.#emitter.delivery(originalOf(plain)))()));
  }
}
