import { isKnownFake, openChannel } from './host.js';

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
  waitAsync?(cell: Int32Array, index: number, value: number, timeout: number): { value: Promise<string> | string };
}

/** How long a timer that is due gets to fire, before it is taken for a fake. */
const GRACE = 10;
const MAX_DELAY = 2 ** 31 - 1;

// Not every fake timer can be told from a real one: those of node:test cannot. So the real clock says when the time is
// up. The timer is still waited for, since a real one lets the app's earlier timers fire first, however busy the machine.
export function afterRealTime(milliseconds: number, callback: () => void): () => void {
  if (typeof SharedArrayBuffer === 'undefined' || !(Atomics as AsyncAtomics).waitAsync) {
    const timer = startTimer(() => callback(), milliseconds);
    return () => stopTimer(timer);
  }
  // A known fake gets no timer, which a test would count among its own.
  const isFake = isKnownFake(startTimer);
  let timer: ReturnType<typeof startTimer> | undefined;
  const fired = new Promise<void>((resolve) => (isFake ? resolve() : (timer = startTimer(resolve, milliseconds))));
  // Node exits while it has only atomics to wait for, but not while a port listens, or a timer that outlasts them is set.
  const port = openChannel()?.port1;
  if (port) port.onmessage = () => {};
  const anchor = port || isFake ? undefined : startTimer(() => {}, Math.min(milliseconds + 60_000, MAX_DELAY));

  const cell = new Int32Array(new SharedArrayBuffer(4));
  const sleep = async (time: number): Promise<string> => (Atomics as AsyncAtomics).waitAsync!(cell, 0, 0, time).value;
  let ended = false;
  const end = (): void => {
    if (ended) return;
    ended = true;
    Atomics.notify(cell, 0);
    port?.close();
    if (timer !== undefined) stopTimer(timer);
    if (anchor !== undefined) stopTimer(anchor);
  };
  void sleep(milliseconds).then(async () => {
    if (!ended) await Promise.race([fired, sleep(GRACE)]);
    if (ended) return;
    end();
    callback();
  });
  return end;
}
