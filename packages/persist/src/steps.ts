import { isBusy } from '../../core/src/internal.js';

/**
 * Work that yields where an async function would await. It goes on at once unless it yields a promise, so with
 * `localStorage` the data is loaded when `persist` returns, and saved before a closing page is gone.
 */
export type Steps<Result = void> = Generator<unknown, Result, unknown>;

/** Runs one piece of work at a time, in order. The work must not throw. */
export class Line {
  readonly #waiting: (() => void)[] = [];

  get busy(): boolean {
    return this.#waiting.length > 0;
  }

  run<Result>(steps: Steps<Result>): Promise<Result> {
    return new Promise((resolve) => {
      const advance = (step: IteratorResult<unknown, Result>): void => {
        if (step.done) {
          resolve(step.value);
          this.#waiting.shift();
          this.#waiting[0]?.();
        } else if (typeof (step.value as PromiseLike<unknown> | undefined)?.then === 'function') {
          (step.value as PromiseLike<unknown>).then(
            (value) => advance(steps.next(value)),
            (error: unknown) => advance(steps.throw(error)),
          );
        } else advance(steps.next(step.value));
      };
      if (this.#waiting.push(() => advance(steps.next())) === 1) this.#waiting[0]!();
    });
  }
}

/** Waits until no action is under way. In a translator a read may yet be undone, and in a subscriber a write would wait. */
export function* betweenActions(): Steps {
  if (isBusy()) yield Promise.resolve();
}
