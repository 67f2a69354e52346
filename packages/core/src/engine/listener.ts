import { type Observer, Subscription } from 'rxjs';
import { type Cell, COMPLETION, Failure } from './cell.js';
import { report } from './errors.js';
import { same } from './same.js';

/** A subscription to a cell. It skips the value that it saw last, which is how an undone change stays silent. */
export class Listener extends Subscription {
  /** Starts as the listener itself, which no value can equal. */
  seen: unknown = this;
  /** Apart from the observer, so that a notification has one object fewer to fetch from memory. */
  #next: ((value: never) => void) | undefined;
  #observer: Partial<Observer<never>> | undefined;
  after: Listener | undefined;
  previous: Listener | undefined;
  cell: Cell<unknown> | undefined;

  constructor(next: ((value: never) => void) | undefined, observer?: Partial<Observer<never>>) {
    super();
    this.#next = next;
    this.#observer = observer;
  }

  receive(value: unknown): void {
    if (same(value, this.seen)) return;
    this.seen = value;
    try {
      if (value instanceof Failure) this.end(value);
      else this.#next?.(value as never);
    } catch (error) {
      report(error);
    }
  }

  end(failure: Failure): void {
    const observer = this.#observer;
    this.unsubscribe();
    if (failure === COMPLETION) observer?.complete?.();
    else if (observer?.error) observer.error(failure.error);
    else throw failure.error;
  }

  override unsubscribe(): void {
    const { cell } = this;
    this.cell = undefined;
    cell?.detach(this);
    // Whoever keeps the closed subscription must not keep its callbacks or its neighbours alive.
    this.previous = this.after = this.seen = this.#next = this.#observer = undefined;
    super.unsubscribe();
  }
}
