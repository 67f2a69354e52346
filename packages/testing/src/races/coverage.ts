import { failure } from '../failure.js';
import type { Order } from './order.js';

const TIMERS = 'A call that waits for a timer, as with debounce, needs fake timers and a step that advances them.';

/** Notices a scenario that passes because it never got to its calls. */
export class Coverage {
  /** Whether each remote was called in any order. */
  readonly #remotes = new Map<string, boolean>();
  #isIdle = true;

  add(order: Order): void {
    order.remotes.forEach((isCalled, name) => this.#remotes.set(name, isCalled || !!this.#remotes.get(name)));
    this.#isIdle &&= order.isIdle;
  }

  assertWhole(): void {
    const unused = [...this.#remotes].filter(([, isCalled]) => !isCalled).map(([name]) => name);
    if (unused.length) {
      const remedy = `Hand each to the feature and take a step that calls it, or make it a plain function. ${TIMERS}`;
      throw failure('These remotes were never called, in any order:', unused, remedy);
    }
    if (this.#isIdle && this.#remotes.size) {
      throw failure('No remote was called during play, so there was nothing to put in order.', [], TIMERS);
    }
  }
}
