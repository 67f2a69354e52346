import { isPlainObject } from '../../shared/src/data/plain.js';
import type { Contents } from './contents.js';

const { is } = Object;
const { isArray } = Array;

/**
 * What many plain objects hold, in flat lists. Most of a store is the same after most actions, and this tells so several
 * times faster than each object's `Contents` would: it reads memory in order, and allocates nothing.
 */
export class Trace {
  /** Each short array, its length, and its items. */
  readonly #arrays: unknown[] = [];
  /** Each literal, its keys and values, and the literal again to mark their end. */
  readonly #literals: unknown[] = [];
  readonly #others: Contents[] = [];
  /** How much there is to compare. */
  size = 0;

  /** `contents` must be up to date. */
  add(contents: Contents): void {
    const { object, members } = contents;
    this.size += members.length + 2;
    if (isPlainObject(object)) {
      this.#literals.push(object);
      for (const key in object) this.#literals.push(key, object[key]);
      this.#literals.push(object);
    } else if (isArray(object) && members.length < 16) this.#arrays.push(object, members.length, ...members);
    else this.#others.push(contents);
  }

  /** Whether every object is as it was. */
  holds(): boolean {
    const [arrays, literals] = [this.#arrays, this.#literals];
    for (let at = 0; at < arrays.length;) {
      const array = arrays[at++] as unknown[];
      if (arrays[at++] !== array.length) return false;
      for (let i = 0; i < array.length; i++) if (!is(arrays[at++], array[i])) return false;
    }
    for (let at = 0; at < literals.length;) {
      const literal = literals[at++] as Record<string, unknown>;
      for (const key in literal) if (literals[at++] !== key || !is(literals[at++], literal[key])) return false;
      if (literals[at++] !== literal) return false;
    }
    return !this.#others.some((contents) => contents.differs());
  }
}
