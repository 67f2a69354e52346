// Changes are pushed one step at a time, and values are pulled. A cell that changes only invalidates its direct
// dependents. A check reads every source first, so no computation can see a stale input, in whatever order they run.
//
// What keeps a check from going all the way upstream is height: a clean cell is higher than each of its sources. So a
// clean cell that is no higher than the lowest invalid one has nothing invalid upstream, and is trusted as it is.
import { Cell, Link } from './cell.js';
import { requireStack } from './errors.js';
import { Failure } from './failure.js';
import { enqueue, lowest } from './invalid-cells.js';
import { markChanged, publishing } from './publication.js';
import { same } from './same.js';
import { clock, onRollback, overlay, tick, transaction } from './transaction.js';

const CLEAN = 0;
/** Also what a check leaves behind if the stack overflows. */
const CHECKING = 1;
const INVALID = 2;

/** A result, and what it was computed from. */
interface Memo<T> {
  readonly value: T | Failure;
  readonly links: readonly Link[];
  readonly inputs: readonly unknown[];
}

export type Equals<T> = (previous: T, next: T) => boolean;

/** A cell that is computed from others. Its subclasses say from which, and how. */
export abstract class DerivedCell<T> extends Cell<T> {
  links: readonly Link[];
  connected = false;
  /** Whether it was brought up to date ahead of its turn to be published. */
  early = false;
  /** Whether an input has changed since the last computation. */
  protected stale = true;
  #status = CLEAN;
  #checkedAt = -1;
  /** What the listeners have, while a read in mid-action has left another result here. */
  #published: Memo<T> | undefined;
  readonly #equals: Equals<never> | undefined;

  constructor(sources: readonly Cell<unknown>[], equals?: Equals<T>) {
    super(new Failure(undefined));
    this.links = sources.map((source) => new Link(source, this));
    this.foreign = sources.some((source) => source.foreign);
    this.height = 1;
    this.#equals = equals;
  }

  /** Pulls the sources, until it is known whether this cell is stale. */
  protected abstract scan(): void;

  /** The new result. It may throw. */
  protected abstract compute(): T | Failure;

  get invalid(): boolean {
    return this.#status !== CLEAN;
  }

  override read(): T | Failure {
    if (this.#checkedAt !== clock && !this.#isTrusted() && this.check() && this.connected) markChanged(this);
    return this.current;
  }

  invalidate(): void {
    if (this.#status === INVALID) return;
    enqueue(this);
    this.#status = INVALID;
  }

  /** Brings the value up to date, and tells whether it changed. */
  check(): boolean {
    const now = clock;
    const { current, height, foreign } = this;
    const memo = transaction || (this.connected && !publishing) ? this.#remember() : undefined;
    this.#status = CHECKING;
    this.height = 1;
    this.scan();
    const next = this.stale ? this.#result() : current;
    const changed = !same(next, current);
    if (changed) {
      this.invalidateDependents();
      if (memo && this.connected) this.#published ??= memo;
    }
    if (this.height > height || this.foreign !== foreign) this.reshaped();
    this.current = next;
    this.stale = false;
    this.#checkedAt = now;
    if (this.#status === CHECKING) this.#status = CLEAN;
    return changed;
  }

  /** Takes `error` as the result of a check that cannot be finished. The next check computes again. */
  fail(error: unknown): void {
    this.invalidateDependents();
    this.current = new Failure(error);
    this.stale = true;
    this.#checkedAt = clock;
    this.#status = CLEAN;
  }

  override publish(value: T | Failure): void {
    this.#published = undefined;
    if (this.first) super.publish(value);
  }

  // The links are made by the read that follows, one by one, so a source that is no longer needed is never connected.
  override connect(): void {
    this.connected = true;
    this.#checkedAt = -1;
    this.#status = CLEAN;
    this.invalidate();
  }

  override disconnect(): void {
    this.connected = false;
    for (const link of this.links) link.cell?.unlink(link);
  }

  /** Reads one source. It is linked first, because a source may have its first value only once it is observed. */
  protected pull(link: Link): unknown {
    const { source } = link;
    if (link.cell === undefined && this.connected) source.link(link);
    // Whoever reads a foreign cell moves the clock first. They could not know that this one is about to become one.
    if (source.foreign && !this.foreign) tick();
    const value = source.read();
    if (source.height >= this.height) this.height = source.height + 1;
    if (source.foreign) this.foreign = true;
    if (!same(value, link.seen)) {
      this.stale = true;
      link.seen = value;
    }
    return value;
  }

  /** The dependents have to learn of a new height, or that this cell has become foreign. */
  protected reshaped(): void {
    this.invalidateDependents();
  }

  /** Goes back to the sources that this cell had before a transaction. */
  protected restoreLinks(_links: readonly Link[]): void {}

  // While guesses are pending, a transaction has to reach every state that it reads, so that it can get beneath them.
  #isTrusted(): boolean {
    return (
      this.#status === CLEAN && this.connected && this.height <= lowest && !this.foreign && !(overlay && transaction)
    );
  }

  #result(): T | Failure {
    try {
      const next = this.compute();
      const published = this.#published;
      if (published && (this.#hasInputsOf(published) || this.#isLike(published.value, next))) return published.value;
      return this.#equals && this.#isLike(this.current, next) ? this.current : next;
    } catch (error) {
      requireStack();
      return new Failure(error);
    }
  }

  #isLike(previous: T | Failure, next: T | Failure): boolean {
    return !Failure.is(previous) && !Failure.is(next) && !!this.#equals?.(previous as never, next as never);
  }

  #hasInputsOf({ value, links, inputs }: Memo<T>): boolean {
    return (
      !Failure.is(value) &&
      links.length === this.links.length &&
      this.links.every((link, i) => link.source === links[i]!.source && same(link.seen, inputs[i]))
    );
  }

  #remember(): Memo<T> {
    const { current, links, stale } = this;
    // A stale value was not computed from what its links have seen, so it is remembered with inputs that match none.
    const memo = { value: current, links, inputs: links.map((link) => (stale ? link : link.seen)) };
    if (transaction) {
      onRollback(() => {
        if (this.connected) {
          this.invalidate();
          if (!same(current, this.current)) this.invalidateDependents();
          markChanged(this);
        }
        this.restoreLinks(links);
        links.forEach((link, i) => (link.seen = memo.inputs[i]));
        this.current = current;
        this.stale ||= stale;
      });
    }
    return memo;
  }
}
