import { currentOrigin } from './origin.js';

type Clock = Record<string, (...args: unknown[]) => Promise<unknown>>;

const ADVANCES = ['tickAsync', 'nextAsync', 'runAllAsync', 'runToLastAsync'];

/**
 * The clock behind the fake timers of Jest, Vitest and Sinon, during one play. Its async methods take a real turn for
 * each timer. Only the clock can say when they are done: a step's promise may also be waiting for an answer, or for ever.
 */
export class FakeClock {
  #clock = (setTimeout as { clock?: Clock }).clock;
  readonly #originals: Clock = {};
  readonly #advances: Promise<unknown>[] = [];

  constructor() {
    const clock = this.#clock ?? {};
    for (const name of ADVANCES.filter((name) => name in clock)) {
      const advance = (this.#originals[name] = clock[name]!);
      clock[name] = (...args) => {
        const done = advance.apply(clock, args);
        this.#advances.push(done.catch(() => {}));
        // A promise of the caller's own, so that a rejection which it ignores counts as unhandled.
        return done.then();
      };
    }
  }

  /** The end of the advances that have begun since it was last asked, if there are any. */
  advancing(): Promise<unknown> | undefined {
    return this.#advances.length ? Promise.all(this.#advances.splice(0)) : undefined;
  }

  release(): void {
    if (this.#clock) Object.assign(this.#clock, this.#originals);
    this.#clock = undefined;
  }
}

/** Calls `listener` when code outside all scenarios takes the present fake clock away. Returns the undoing. */
export function onClockRemoved(listener: () => void): () => void {
  const { clock = {} } = setTimeout as { clock?: Clock };
  const originals: Clock = {};
  for (const name of ['uninstall', 'restore'].filter((name) => name in clock)) {
    const remove = (originals[name] = clock[name]!);
    clock[name] = (...args) => {
      if (!currentOrigin()) listener();
      return remove.apply(clock, args);
    };
  }
  return () => void Object.assign(clock, originals);
}
