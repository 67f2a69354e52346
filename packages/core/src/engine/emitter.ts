import { Observable, type Subscriber } from 'rxjs';
import { contain } from './errors.js';

/** A `Subject` that any number of subscribers can leave in linear time. Only its owner can emit. */
export class Emitter<E> {
  readonly #subscribers = new Set<Subscriber<E>>();
  #completed = false;

  readonly events = new Observable<E>((subscriber) => {
    if (this.#completed) return subscriber.complete();
    this.#subscribers.add(subscriber);
    return () => void this.#subscribers.delete(subscriber);
  });

  /** Tells those who are subscribed now. */
  next(event: E): void {
    for (const subscriber of [...this.#subscribers]) contain(() => subscriber.closed || subscriber.next(event));
  }

  complete(): void {
    this.#completed = true;
    for (const subscriber of this.#subscribers) contain(() => subscriber.complete());
  }
}
