import type { Steps } from './steps.js';
import type { Values } from './target.js';
import type { Turns } from './turns.js';

/** One call of `clear`. */
export interface Clear {
  /** What the target held at the time. */
  readonly asked: Values;
  worked: boolean;
  /** Once it was done out of turn: the stamp of the last write that it removed. */
  upTo?: number;
}

/** The calls of `clear` that have not reached the storage. Any work does them first, so none can overtake them. */
export class Clears {
  readonly #due: Clear[] = [];
  readonly #turns: Turns | undefined;
  readonly #remove: (asked: Values) => Steps<boolean>;

  constructor(turns: Turns | undefined, remove: (asked: Values) => Steps<boolean>) {
    this.#turns = turns;
    this.#remove = remove;
  }

  add(asked: Values): Clear {
    const clear = { asked, worked: false };
    this.#due.push(clear);
    return clear;
  }

  *perform(): Steps<boolean> {
    for (let clear; (clear = this.#due.shift());) {
      if (clear.upTo !== undefined && clear.upTo === this.#turns?.written) continue;
      clear.worked = yield* this.#remove(clear.asked);
    }
    return true;
  }

  /** The tab whose turn it is may write the data back. So `clear` stays due, to be done again if one has written. */
  *performOutOfTurn(clear: Clear, turnFollows: () => boolean): Steps<boolean> {
    const upTo = this.#turns?.written;
    yield* this.perform();
    if (turnFollows() && clear.worked && upTo !== undefined) this.#due.unshift(Object.assign(clear, { upTo }));
    return true;
  }
}
