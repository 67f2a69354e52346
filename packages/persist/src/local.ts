import { clone } from './clone.js';
import { merge, type Merged } from './merge.js';
import type { Target, Values } from './target.js';

interface StandIn {
  /** What the target held when it was let go. */
  readonly left: Values;
  readonly values: Values;
}

/**
 * This page's side of the data. While saving is stopped the target is left alone, and a stand-in takes what a last
 * save brings in. The target catches up with it at the next start.
 */
export class Local {
  readonly #target: Target;
  #standIn: StandIn | undefined;
  #ended = false;

  constructor(target: Target) {
    this.#target = target;
  }

  read(): Values {
    return this.#standIn?.values ?? this.#target.read();
  }

  write(changes: Values): void {
    if (!this.#standIn) return this.#target.write(changes);
    this.#standIn = { left: this.#standIn.left, values: new Map([...this.#standIn.values, ...changes]) };
  }

  /** Goes back to the defaults, because another tab did. That reaches a stopped target, unless it was let go for good. */
  followReset(): void {
    if (this.#ended) this.write(clone(this.#target.defaults));
    else this.reset();
  }

  /** Notes that the target, once let go, is not taken up again. */
  end(): void {
    this.#ended = true;
  }

  /** Goes back to the defaults, because the app says so. That reaches even a target that was let go. */
  reset(): void {
    const defaults = clone(this.#target.defaults);
    if (this.#standIn) this.#standIn = { left: defaults, values: defaults };
    this.#target.reset();
  }

  /** Lets go of the target, and keeps what it holds now. */
  detach(onConflicts: (paths: readonly string[]) => void): void {
    const left = this.#target.read();
    const { changes, conflicts } = this.#catchUp(left);
    this.#standIn = { left, values: new Map([...left, ...changes]) };
    onConflicts(conflicts);
  }

  /** Takes up the target again. */
  attach(onConflicts: (paths: readonly string[]) => void): void {
    if (!this.#standIn) return;
    const { changes, conflicts } = this.#catchUp(this.#target.read());
    this.#standIn = undefined;
    onConflicts(conflicts);
    this.#target.write(changes);
  }

  #catchUp(mine: Values): Merged {
    const { left = mine, values = mine } = this.#standIn ?? {};
    return merge({ base: left, mine, theirs: values });
  }
}
