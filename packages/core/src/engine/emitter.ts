import { Observable, type Subscriber } from 'rxjs';
import { contain, containIfRoom } from './errors.js';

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
    this.delivery(event)();
  }

  /** A function that tells those who are subscribed when it is called. If the stack runs out, the next call goes on. */
  delivery(event: E): () => void {
    let subscribers: Subscriber<E>[] | undefined;
    let told = 0;
    return () => {
      for (subscribers ??= [...this.#subscribers]; told < subscribers.length; told++) {
        const subscriber = subscribers[told]!;
        if (!subscriber.closed) containIfRoom(() => subscriber.next(event));
      }
    };
  }

  complete(): void {
    this.#completed = true;
    for (const subscriber of this.#subscribers) contain(() => subscriber.complete());
  }
}
