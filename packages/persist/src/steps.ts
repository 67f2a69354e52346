import { isBusy } from '../../core/src/internal.js';

/**
 * Work that yields where an async function would await. It goes on at once unless it yields a promise, so with
 * `localStorage` the data is loaded when `persist` returns, and saved before a closing page is gone.
 */
export type Steps<Result = void> = Generator<unknown, Result, unknown>;

/** Whether `value` is something to wait for. */
export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

/** Runs one piece of work at a time, in order. The work must not throw. */
export class Line {
  readonly #waiting: (() => void)[] = [];
  #paused = false;

  /** Whether some work has not ended. */
  get busy(): boolean {
    return this.#waiting.length > 0;
  }

  /** Whether the caller was itself called by the work, as a subscriber or `onError` can be. */
  get calling(): boolean {
    return this.busy && !this.#paused;
  }

  run<Result>(steps: Steps<Result>): Promise<Result> {
    return new Promise((resolve) => this.#add(steps, resolve));
  }

  /** `run` as a part of other work, which goes on at once if this ends at once. */
  *join<Result>(steps: Steps<Result>): Steps<Result> {
    let ended: { result: Result } | undefined;
    const end = new Promise((resolve) => this.#add(steps, (result) => resolve((ended = { result }))));
    if (!ended) yield end;
    return ended!.result;
  }

  #add<Result>(steps: Steps<Result>, onEnd: (result: Result) => void): void {
    const advance = (resume: () => IteratorResult<unknown, Result>): void => {
      this.#paused = false;
      let step = resume();
      while (!step.done && !isPromise(step.value)) step = steps.next(step.value);
      if (step.done) {
        onEnd(step.value);
        this.#waiting.shift();
        return this.#waiting[0]?.();
      }
      this.#paused = true;
      (step.value as PromiseLike<unknown>).then(
        (value) => advance(() => steps.next(value)),
        (error: unknown) => advance(() => steps.throw(error)),
      );
    };
    if (this.#waiting.push(() => advance(() => steps.next())) === 1) this.#waiting[0]!();
  }
}

/** Waits until no action is under way. In a translator a read may yet be undone, and in a subscriber a write would wait. */
export function* betweenActions(): Steps {
  if (isBusy()) yield Promise.resolve();
}
