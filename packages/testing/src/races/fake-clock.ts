import { currentOrigin } from './origin.js';

type Method = (...args: unknown[]) => Promise<unknown>;

const ADVANCES = ['tickAsync', 'nextAsync', 'runAllAsync', 'runToLastAsync'];

/**
 * The clock behind the fake timers of Jest, Vitest and Sinon, during one play. Its async methods take a real turn for
 * each timer. Only the clock can say when they are done: a step's promise may also be waiting for an answer, or for ever.
 */
export class FakeClock {
  readonly #advances: Promise<unknown>[] = [];
  #undo: (() => void) | undefined = intercept(ADVANCES, (advance) => {
    const done = advance();
    this.#advances.push(done.catch(() => {}));
    // A promise of the caller's own, so that a rejection which it ignores counts as unhandled.
    return done.then();
  });

  /** The end of the advances that have begun since it was last asked, if there are any. */
  advancing(): Promise<unknown> | undefined {
    return this.#advances.length ? Promise.all(this.#advances.splice(0)) : undefined;
  }

  release(): void {
    this.#undo?.();
    this.#undo = undefined;
  }
}

/** Calls `listener` when code outside all scenarios takes the present fake clock away. Returns the undoing. */
export function onClockRemoved(listener: () => void): () => void {
  return intercept(['uninstall', 'restore'], (remove) => {
    if (!currentOrigin()) listener();
    return remove();
  });
}

/** Has `around` make each call of these methods of the present fake clock, if there is one. Returns the undoing. */
function intercept(names: readonly string[], around: (call: Method) => ReturnType<Method>): () => void {
  const { clock = {} } = setTimeout as { clock?: Record<string, Method> };
  const originals: typeof clock = {};
  for (const name of names.filter((name) => name in clock)) {
    const original = (originals[name] = clock[name]!);
    clock[name] = (...args) => around(() => original.apply(clock, args));
  }
  return () => void Object.assign(clock, originals);
}
