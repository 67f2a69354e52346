import { describe } from '../../../core/src/internal.js';
import { failure } from '../failure.js';

/** Something that can happen next. */
export interface Offer {
  /** `s` for a step, or `h`, `a` or `f` for a call that is handled, answers or fails. Then the number of the step or call. */
  readonly code: string;
  /** The same in words, without arguments: those may differ from run to run, as a random id does. */
  readonly label: string;
}

/** A point in an order: what could happen, calmest first, and what did. */
export interface Fork {
  readonly offers: readonly Offer[];
  readonly taken: number;
}

/** Steers one run of a scenario. Both methods throw if the scenario does not offer what the route needs. */
export interface Route {
  /** Which of `offers` is to be the event at `position`. */
  choose(offers: readonly Offer[], position: number): number;
  /** Hears that the scenario has ended, after `length` events. */
  end(length: number): void;
}

/** Follows an earlier order up to the event at `turn`, takes the offer `taken` there, and the calmest from then on. */
export class Branch implements Route {
  /** Before the first event, so it takes the calmest throughout. */
  static readonly calm = new Branch([], -1, 0);

  readonly turn: number;
  readonly #forks: readonly Fork[];
  readonly #taken: number;

  constructor(forks: readonly Fork[], turn: number, taken: number) {
    this.#forks = forks;
    this.turn = turn;
    this.#taken = taken;
  }

  /** The same order again. */
  static repeating(forks: readonly Fork[]): Branch {
    return new Branch(forks, forks.length - 1, forks.at(-1)?.taken ?? 0);
  }

  choose(offers: readonly Offer[], position: number): number {
    if (position > this.turn) return 0;
    const fork = this.#forks[position]!;
    const isSame = ({ code, label }: Offer, index: number): boolean =>
      code === offers[index]!.code && label === offers[index]!.label;
    if (fork.offers.length !== offers.length || !fork.offers.every(isSame)) throw this.#strayed(offers, position);
    return position === this.turn ? this.#taken : fork.taken;
  }

  end(length: number): void {
    if (length <= this.turn) throw this.#strayed([], length);
  }

  #strayed(offers: readonly Offer[], position: number): Error {
    return doesNotRepeat([
      `After the same events, event ${position + 1} could be`,
      `in one run: ${listOf(this.#forks[position]!.offers)}`,
      `in another: ${listOf(offers)}`,
    ]);
  }
}

const NO_EVENTS = 'none';

/** The text that `Replay` follows. */
export function replayOf(forks: readonly Fork[]): string {
  return forks.map(({ offers, taken }) => offers[taken]!.code).join(' ') || NO_EVENTS;
}

/** Follows the text of a failure. */
export class Replay implements Route {
  readonly #codes: readonly string[];

  constructor(text: unknown) {
    if (text !== NO_EVENTS && (typeof text !== 'string' || !/^[shaf]\d+( [shaf]\d+)*$/.test(text))) {
      throw failure(
        `replay cannot be ${describe(text)}.`,
        [],
        'Pass the text that a failure gave, such as "s1 h1 a1".',
      );
    }
    this.#codes = text === NO_EVENTS ? [] : text.split(' ');
  }

  choose(offers: readonly Offer[], position: number): number {
    const index = offers.findIndex(({ code }) => code === this.#codes[position]);
    if (index < 0) throw this.#misfit(offers, position);
    return index;
  }

  end(length: number): void {
    if (length < this.#codes.length) throw this.#misfit([], length);
  }

  #misfit(offers: readonly Offer[], position: number): Error {
    return failure(
      'The replay is not an order of this scenario.',
      [`Its event ${position + 1} is: ${this.#codes[position] ?? 'the end'}`, `The scenario offers: ${listOf(offers)}`],
      'A change to the feature can rule an order out. Remove replay, to try all that there are.',
    );
  }
}

export function doesNotRepeat(evidence: readonly string[]): Error {
  return failure(
    'The scenario does not repeat itself, so its orders cannot be tried one by one.',
    evidence,
    'Make all state inside the scenario, and let no timer, clock or random number decide what happens.',
  );
}

function listOf(offers: readonly Offer[]): string {
  return offers.map(({ code, label }) => `${label} (${code})`).join(', ') || 'the end';
}
