import { sameValue } from '../../../shared/src/data/same-data.js';
import { Journal, type Ordered } from '../engine/journal.js';
import { PlaceMap } from '../engine/place-map.js';
import { same } from '../engine/same.js';

/** One step of an undo history: a journal that can also be compared with the present, and joined with the next. */
export class Step extends Journal {
  /** The first predecessor of each row that has had another since. If all are the same again, so is the order. */
  readonly #predecessors = new PlaceMap<Ordered, unknown>();

  override noteMove(rows: Ordered, key: unknown, following: unknown): void {
    for (const affected of [key, rows.positionOf(key)?.following, following]) {
      if (affected !== undefined) this.#predecessors.ensure(rows, affected, () => rows.positionOf(affected)?.previous);
    }
    super.noteMove(rows, key, following);
  }

  /** Whether the writes left everything as they found it. Ask right after them. */
  changedNothing(): boolean {
    return (
      this.values.entries().every(([, , { before, after }]) => sameValue(before, after)) &&
      this.#predecessors.entries().every(([rows, key, previous]) => same(rows.positionOf(key)?.previous, previous))
    );
  }

  /** Whether all values are still what the writes left. */
  isIntact(): boolean {
    return this.values.entries().every(([subject, key, { after }]) => sameValue(after, subject.peek(key)));
  }

  /** One step of these writes and those of `later`. */
  joinedWith(later: Step): Step {
    const joined = new Step();
    for (const part of [this, later]) {
      for (const [subject, key, { before, after }] of part.values.entries()) {
        joined.values.ensure(subject, key, () => ({ before })).after = after;
      }
      for (const [rows, key, previous] of part.#predecessors.entries()) {
        joined.#predecessors.ensure(rows, key, () => previous);
      }
      for (const move of part.moves) joined.moves.push(move);
    }
    return joined;
  }
}
