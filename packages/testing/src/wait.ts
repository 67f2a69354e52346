// Timeouts run on real time. On fake time they would never fire, or would fire when the test moves its own clock.

/** Taken at import, which is before most tests install fake timers. */
const { setTimeout: startTimer, clearTimeout: stopTimer } = globalThis;

export const DEFAULT_TIMEOUT = 1000;

/** Lets a test wait for a condition that some other code makes true. */
export class Waiter {
  readonly #checks = new Set<() => void>();

  /** Has all who wait look again. */
  notify(): void {
    for (const check of this.#checks) check();
  }

  /** Resolves to what `find` finds, as soon as it does, or to `undefined` after `timeout` milliseconds. */
  until<T>(find: () => T | undefined, timeout: number): Promise<T | undefined> {
    return new Promise((resolve) => {
      const end = (found?: T): void => {
        this.#checks.delete(check);
        cancel();
        resolve(found);
      };
      const check = (): void => {
        const found = find();
        if (found !== undefined) end(found);
      };
      const cancel = afterRealTime(timeout, end);
      this.#checks.add(check);
      check();
    });
  }
}

/** Resolves once all that needs no timer or I/O has happened. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => afterRealTime(1, resolve));
}

interface AsyncAtomics {
  waitAsync(cell: Int32Array, index: number, value: number, timeout: number): { value: Promise<string> | string };
}

function afterRealTime(milliseconds: number, callback: () => void): () => void {
  const wasFakedAtImport = 'clock' in startTimer || 'mock' in startTimer;
  if (!wasFakedAtImport) {
    const timer = startTimer(() => callback(), milliseconds);
    return () => stopTimer(timer);
  }
  // No library of fake timers replaces this one.
  const cell = new Int32Array(new SharedArrayBuffer(4));
  const { value } = (Atomics as unknown as AsyncAtomics).waitAsync(cell, 0, 0, milliseconds);
  void Promise.resolve(value).then((outcome) => outcome === 'timed-out' && callback());
  return () => void Atomics.notify(cell, 0);
}
