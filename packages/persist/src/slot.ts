import type { PersistStorage } from './options.js';
import { Setback } from './problem.js';
import { isPromise, type Steps } from './steps.js';

// The keys of our own bookkeeping have the project's name in them, so that they are none of the app's.
export const COPIES = ':planflow:copies';
export const REPLACED = ':planflow:replaced';
export const RESET = ':planflow:reset';
export const WRITTEN = ':planflow:written';

/** What follows the storage key in the name of a key beside it. */
export type Side = `:aside:${number}` | typeof COPIES | typeof REPLACED | typeof RESET;

/** One key of a storage, with the keys beside it. A failed call throws a `Setback`. */
export class Slot {
  readonly key: string;
  /** How many writes and removals have worked. */
  changes = 0;
  readonly #given: PersistStorage | undefined;
  #synchronous: boolean | undefined;

  constructor(storage: PersistStorage | undefined, key: string) {
    this.#given = storage;
    this.key = key;
    if (!storage) this.#synchronous = true;
  }

  /** Even naming `localStorage` throws where it is blocked, so it is looked up for each call. */
  get storage(): PersistStorage {
    return this.#given ?? localStorage;
  }

  /** Whether the storage is known to answer at once. One promise from it settles that it does not. */
  get synchronous(): boolean {
    return this.#synchronous === true;
  }

  *read(side: Side | '' = ''): Steps<unknown> {
    return (yield* this.#attempt('read', (storage) => storage.getItem(this.key + side))) ?? null;
  }

  *write(text: string, side: Side): Steps {
    yield* this.#attempt('write', (storage) => storage.setItem(this.key + side, text));
    this.changes++;
  }

  /** Writes the data, and tells whether that had an effect. A storage may take a write and go on giving the `older` text. */
  *overwrite(older: unknown, text: string): Steps<boolean> {
    yield* this.#attempt('write', (storage) => storage.setItem(this.key, text));
    try {
      if (text !== older && (yield* this.read()) === older) return false;
    } catch {
      // The write has worked, as far as anyone can tell.
    }
    this.changes++;
    return true;
  }

  *remove(side: Side | '' = ''): Steps {
    yield* this.#attempt('write', (storage) => storage.removeItem(this.key + side));
    this.changes++;
  }

  /** What follows the key in the names that begin with it. Only a storage like `localStorage` can list them. */
  *sides(): Steps<string[]> {
    const names = (yield* this.#attempt('read', namesIn)) as string[];
    return names.filter((name) => name.startsWith(this.key)).map((name) => name.slice(this.key.length));
  }

  *#attempt(code: 'read' | 'write', call: (storage: PersistStorage) => unknown): Steps<unknown> {
    try {
      const answer = call(this.storage);
      this.#synchronous = this.#synchronous !== false && !isPromise(answer);
      return yield answer;
    } catch (cause) {
      throw new Setback(code, cause);
    }
  }
}

function namesIn(storage: PersistStorage): string[] {
  return typeof Storage !== 'undefined' && storage instanceof Storage ? Object.keys(storage) : [];
}

/** The number in a side key that holds a stamp, or else 0. */
export function stampIn(text: unknown): number {
  return typeof text === 'string' && /^\d{1,15}$/.test(text) ? Number(text) : 0;
}

/** A stamp above those given. It starts from the clock, so that it still rises after a storage was emptied. */
export function stampAfter(...stamps: number[]): number {
  return Math.max(Date.now(), Math.max(...stamps) + 1);
}
