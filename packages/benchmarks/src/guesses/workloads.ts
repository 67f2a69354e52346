// The workloads of optimistic actions.
import { createRows, type Listener, type Row } from '../library.js';
import { check, createListener, time, timeAsync, visitor, type Workloads } from '../measure.js';

/** Loads the rows and subscribes to each. The listener hears a row's count. */
export type Guesses = (
  rows: Row[],
  listener: Listener,
) => {
  /** Adds 1 to a row's count at once, and the answer in its place when that comes. */
  guess(id: number, answer: Promise<number>): Promise<unknown>;
  /** Withdraws the pending guesses. */
  cancel(): void;
  /** Adds 1 to a row's count, as an ordinary action. */
  bump(id: number): void;
};

export const workloads: Workloads<Guesses> = {
  /** A task's call and its confirmation. The answer differs from the guess, so that both are heard. */
  confirmed(guesses, size) {
    const { guess } = guesses(createRows(size), createListener());
    const nextId = visitor(size);
    const answer = Promise.resolve(2);
    return timeAsync(
      () => guess(nextId(), answer),
      2,
      (nth, call) => 2 * Math.ceil(nth / size) - 1 + call,
    );
  },

  /** An ordinary action on another row, while a guess on the last row is pending. */
  async beneath(guesses, size) {
    const { guess, cancel, bump } = guesses(createRows(size), createListener());
    const others = size - 1;
    const nextId = visitor(others);
    check(() => void guess(size - 1, new Promise(() => {})), [1]);
    const nanoseconds = await time(
      () => bump(nextId()),
      1,
      (nth) => Math.ceil(nth / others),
    );
    check(cancel, [0]);
    return nanoseconds;
  },
};
