import { sameData } from '../../shared/src/data/same-data.js';
import { REPLACED, type Slot, stampAfter, stampIn } from './slot.js';
import type { Steps } from './steps.js';
import type { Field, Values } from './target.js';

/**
 * Knows whether the stored text builds on the one that this page saw last.
 *
 * A tab that could not load a text writes without what was in it, and the others would take all that for removed. So
 * it raises a stamp first, and they merge its text as one that removes nothing.
 */
export class Lineage {
  readonly #slot: Slot;
  readonly #defaults: Values;
  #stamp: number | undefined;
  #broken = false;
  /** What was last loaded. Unlike what was written since, other tabs are known to have had it. */
  #loaded: Values;

  constructor(slot: Slot, defaults: Values) {
    this.#slot = slot;
    this.#defaults = this.#loaded = defaults;
  }

  /** Looks for a break. Call it after the text is read. */
  *look(): Steps {
    const stamp = stampIn(yield* this.#slot.read(REPLACED));
    if (stamp > (this.#stamp ?? stamp)) this.#broken = true;
    this.#stamp = stamp;
  }

  /** Tells the others that the next write replaces text that was not loaded. */
  *break(): Steps {
    const stamp = stampAfter(this.#stamp ?? 0);
    yield* this.#slot.write(String(stamp), REPLACED);
    this.#stamp = stamp;
  }

  /** Notes that this page and the storage agree again, by a write or on `loaded`. */
  mend(loaded = this.#loaded): void {
    this.#broken = false;
    this.#loaded = loaded;
  }

  /** What to merge `theirs` against: the `usual` base, or after a break, one from which they have removed nothing. */
  baseFor(theirs: Values, usual: Values): Values {
    return this.#broken ? new Map([...theirs].map(([field, value]) => [field, this.#shared(field, value)])) : usual;
  }

  #shared(field: Field, theirs: unknown): unknown {
    const { keyOf } = field;
    if (sameData(theirs, this.#defaults.get(field)) && !keyOf) return theirs;
    const loaded = this.#loaded.get(field);
    if (!keyOf) return loaded;

    // A row that is as in the defaults may never have been loaded over there.
    const byKey = (rows: unknown): Map<unknown, unknown> =>
      new Map((rows as unknown[]).map((row) => [keyOf(row), row]));
    const [rows, shared] = [byKey(theirs), byKey(loaded)];
    for (const [key, row] of byKey(this.#defaults.get(field))) if (sameData(row, rows.get(key))) shared.set(key, row);
    return [...shared].filter(([key]) => rows.has(key)).map(([, row]) => row);
  }
}
