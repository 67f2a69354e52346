import { type Subscription, take } from 'rxjs';
import type { Target } from './target.js';

/** Changes within this many milliseconds of the first are one write. */
const WRITE_DELAY = 50;

/** Tells when a burst of changes is due to be written. Only its first is heard, so the rest cost nothing. */
export class Watcher {
  readonly #target: Target;
  readonly #onDue: () => void;
  #subscription: Subscription | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(target: Target, onDue: () => void) {
    this.#target = target;
    this.#onDue = onDue;
  }

  /** Forgets the changes so far, and waits for the next. */
  restart(): void {
    this.stop();
    this.#subscription = this.#target
      .changes()
      .pipe(take(1))
      .subscribe(() => (this.#timer = setTimeout(this.#onDue, WRITE_DELAY)));
  }

  stop(): void {
    this.#subscription?.unsubscribe();
    clearTimeout(this.#timer);
  }
}
