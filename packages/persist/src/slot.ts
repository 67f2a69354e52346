import { sameData } from '../../shared/src/data/same-data.js';
import type { PersistStorage } from './options.js';
import { type Problem, Setback } from './problem.js';
import type { Steps } from './steps.js';

export type Report = (problem: Problem, asideKey?: string) => void;

/** One key of a storage, with the keys beside it where text is set aside. A failed call throws a `Setback`. */
export class Slot {
  readonly #storage: () => PersistStorage;
  readonly #key: string;
  readonly #toSetAside: { text: unknown; problem: Problem; reported?: true }[] = [];

  /** `storage` is a function because even naming `localStorage` throws where it is blocked. */
  constructor(storage: () => PersistStorage, key: string) {
    this.#storage = storage;
    this.#key = key;
  }

  *read(key = this.#key): Steps<unknown> {
    return (yield* this.#attempt('read', (storage) => storage.getItem(key))) ?? null;
  }

  *write(text: string, key = this.#key): Steps {
    yield* this.#attempt('write', (storage) => storage.setItem(key, text));
  }

  *remove(): Steps {
    yield* this.#attempt('write', (storage) => storage.removeItem(this.#key));
  }

  /** Notes that `text` has to be copied before anything replaces it. */
  protect(text: unknown, problem: Problem): void {
    this.#toSetAside.push({ text, problem });
  }

  /** Copies each protected text, and reports its problem. What cannot be copied yet is tried again the next time. */
  *setAside(report: Report): Steps {
    for (let item; (item = this.#toSetAside[0]); this.#toSetAside.shift()) {
      let asideKey: string | undefined;
      try {
        asideKey = yield* this.#keep(item.text);
      } finally {
        if (asideKey || !item.reported) report(item.problem, asideKey);
        item.reported = true;
      }
    }
  }

  /** Copies `text` to the first aside key that is free, unless one has it already. */
  *#keep(text: unknown): Steps<string> {
    for (let number = 1; ; number++) {
      const key = `${this.#key}:aside:${number}`;
      const kept = yield* this.read(key);
      if (kept === null) yield* this.write(text as string, key);
      if (kept === null || sameData(kept, text)) return key;
    }
  }

  *#attempt(code: 'read' | 'write', call: (storage: PersistStorage) => unknown): Steps<unknown> {
    try {
      return yield call(this.#storage());
    } catch (cause) {
      throw new Setback(code, cause);
    }
  }
}
