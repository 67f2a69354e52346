import { type Observer, Subscription } from 'rxjs';
import type { Cell } from './cell.js';
import { contain, report, requireStack } from './errors.js';
import { COMPLETION, type Failure, isFailure } from './failure.js';
import { same } from './same.js';

/** A subscription to a cell. It skips the value that it saw last, which is how an undone change stays silent. */
export class Listener extends Subscription {
  /** Starts as the listener itself, which no value can equal. */
  seen: unknown = this;
  /** Apart from the observer, so that a notification has one object fewer to fetch from memory. */
  #next: ((value: never) => void) | undefined;
  after: Listener | undefined;
  #observer: Partial<Observer<never>> | undefined;
  previous: Listener | undefined;
  cell: Cell<unknown> | undefined;

  constructor(next: ((value: never) => void) | undefined, observer?: Partial<Observer<never>>) {
    super();
    this.#next = next;
    this.#observer = observer;
  }

  get [Symbol.toStringTag](): string {
    return 'Subscription';
  }

  receive(value: unknown): void {
    if (same(value, this.seen)) return;
    this.seen = value;
    try {
      if (isFailure(value)) this.end(value);
      else this.#next?.(value as never);
    } catch (error) {
      // If the stack has no room, the value is offered again later.
      this.seen = this;
      this.#report(error, value);
    }
  }

  #report(error: unknown, value: unknown): void {
    requireStack();
    if (this.cell) this.seen = value;
    report(error);
  }

  end(failure: Failure): void {
    const observer = this.#observer;
    requireStack();
    // A teardown that throws must not keep the news from the observer.
    contain(() => this.unsubscribe());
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
