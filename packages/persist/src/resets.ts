import { RESET, type Slot, stampIn } from './slot.js';
import type { Steps } from './steps.js';

/** The time of the last reset that was asked for in this page. */
let lastAsked = 0;

/** The time, in which this page's resets keep their order even within a millisecond. */
function now(): number {
  return Math.max(Date.now(), lastAsked);
}

/** Keeps track of the resets of one key: those asked for here, and those of others. Each has its time as a stamp. */
export class Resets {
  readonly #slot: Slot;
  readonly #since = now();
  /** The stamp of the last reset, once the storage has been read. */
  #last: number | undefined;
  #asked = 0;
  #done = 0;

  constructor(slot: Slot) {
    this.#slot = slot;
  }

  /** Whether one that was asked for here has not reached the storage. Until it has, nothing is loaded or saved. */
  get due(): boolean {
    return this.#asked > this.#done;
  }

  ask(): void {
    this.#asked = lastAsked = now() + 1;
  }

  /** Does those that are due. The stamp comes last: a tab that has seen it finds nothing from before it. */
  *perform(erase: Steps): Steps {
    const asked = this.#asked;
    yield* erase;
    this.#last = Math.max(asked, (this.#last ?? 0) + 1, stampIn(yield* this.#slot.read(RESET)) + 1);
    yield* this.#slot.write(String(this.#last), RESET);
    this.#done = asked;
  }

  /** Whether another has reset since this was last asked, or else since `persist` was called. */
  *happened(heard: number): Steps<boolean> {
    const stamp = Math.max(heard, stampIn(yield* this.#slot.read(RESET)));
    const last = this.#last;
    this.#last = Math.max(last ?? 0, stamp);
    // A stamp from the future was made before the clock was set back.
    return last === undefined ? stamp > this.#since && stamp <= now() + 1 : stamp > last;
  }
}
