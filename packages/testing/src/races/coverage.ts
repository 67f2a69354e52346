import { failure } from '../failure.js';
import type { Order } from './order.js';

const TIMERS = 'A call that waits for a timer, as with debounce, needs fake timers and a step that advances them.';

/** Notices a scenario that passes because it never got to its calls. */
export class Coverage {
  /** Whether each remote was called in any order. */
  readonly #remotes = new Map<string, boolean>();
  #hasHeldCall = false;
  #needsHeldCall = false;

  add(order: Order): void {
    order.remotes.forEach((isCalled, name) => this.#remotes.set(name, isCalled || !!this.#remotes.get(name)));
    this.#hasHeldCall ||= order.hasHeldCall;
    this.#needsHeldCall ||= order.needsHeldCall;
  }

  assertWhole(): void {
    const unused = [...this.#remotes].filter(([, isCalled]) => !isCalled).map(([name]) => name);
    if (unused.length) {
      const remedy = `Hand each to the feature and take a step that calls it, or make it a plain function. ${TIMERS}`;
      throw failure('These remotes were never called, in any order:', unused, remedy);
    }
    if (this.#needsHeldCall && !this.#hasHeldCall && this.#remotes.size) {
      const remedy = `Outside play a call answers at once, so make the calls in its steps. ${TIMERS}`;
      throw failure('No remote was called during play, so there was nothing to put in order.', [], remedy);
    }
  }
}

/** The refusal of a call that would have been explored, had what it waited for come in time. */
export function lateCall(name: string): Error {
  return failure(
    `A timer or I/O that was begun during play led to a call of "${name}" after it, where calls are not put in order.`,
    [],
    `Replace real I/O with a remote or a stub. ${TIMERS} To run out the timers that are left, follow the play with:`,
    ['while (jest.getTimerCount()) await play(() => jest.runOnlyPendingTimers());'],
  );
}
