// Changes are pushed one step at a time, and values are pulled. Publishing a cell that has changed lists its direct
// dependents. A check reads every source first, so no computation can see a stale input, in whatever order they run.
//
// What keeps a check from going all the way upstream is height. A cell is higher than each of its sources, so an
// observed cell that is lower than all that waits to be published has nothing stale upstream, and is trusted as it is.
import { Cell, Link } from './cell.js';
import { requireStack } from './errors.js';
import { Failure, isFailure } from './failure.js';
import { lowest, markChanged, markUneven, publishing } from './publication.js';
import { same } from './same.js';
import { clock, onRollback, overlay, tick, transaction } from './transaction.js';

// In the place of the time of the last check.
const UNCHECKED = -1;
const JUST_CONNECTED = -2;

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
  /** Whether an input has changed since the last computation. */
  protected stale = true;
  /** The height that the sources read so far call for. `height` stays true meanwhile, as the list of changes goes by it. */
  protected nextHeight = 1;
  #checkedAt = UNCHECKED;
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

  override read(): T | Failure {
    if (this.#checkedAt !== clock && !this.#isTrusted()) {
      this.check();
      if (this.moved === true) markChanged(this);
    }
    return this.current;
  }

  /** A read in its turn to be published. No transaction is open and no write can follow, so it has nothing to remember. */
  readInTurn(): T | Failure {
    if (this.#checkedAt !== clock) this.update(this.#checkedAt !== JUST_CONNECTED);
    return this.current;
  }

  /** Brings the value up to date, at any time. */
  check(): void {
    const { current } = this;
    // Whoever has just connected this cell is the one who reads it, and needs no news.
    const isFollowed = this.connected === true && this.#checkedAt !== JUST_CONNECTED;
    const memo = transaction !== 0 || (publishing === false && isFollowed) ? this.#remember() : undefined;
    const computed = this.update(isFollowed);
    // Even with the same result it takes its place among the changes, which a later write may have it use.
    if (computed && publishing === false && this.connected === true) markChanged(this);
    if (memo !== undefined && isFollowed && !same(this.current, current)) this.#published ??= memo;
  }

  /** Returns whether it computed. If the stack overflows, the cell is left unchecked. */
  protected update(isFollowed: boolean): boolean {
    const now = clock;
    const { current, foreign } = this;
    this.#checkedAt = UNCHECKED;
    this.nextHeight = 1;
    this.scan();
    const { stale } = this;
    const next = stale === true ? this.#result() : current;
    if (this.foreign === true) this.foreign = this.hasForeignSource();
    if (this.nextHeight !== this.height || this.foreign !== foreign) this.#reshape(isFollowed);
    if (isFollowed === true && !same(next, current)) this.moved = true;
    this.current = next;
    this.stale = false;
    this.#checkedAt = now;
    return stale;
  }

  /** Takes `error` as the result of a check that cannot be finished. The next check computes again. */
  fail(error: unknown): void {
    this.current = new Failure(error);
    this.moved = this.stale = true;
    this.#checkedAt = clock;
  }

  override publish(value: T | Failure): void {
    this.#published = undefined;
    if (this.first !== undefined) super.publish(value);
  }

  // The links are made by the read that follows, one by one, so a source that is no longer needed is never connected.
  override connect(): void {
    this.connected = true;
    this.#checkedAt = JUST_CONNECTED;
  }

  override disconnect(): void {
    this.connected = false;
    for (const link of this.links) link.cell?.unlink(link);
  }

  /** Reads one source. */
  protected pull(link: Link): unknown {
    const { source } = link;
    const value = link.cell === undefined || source.foreign === true ? this.#pullSlowly(link) : source.read();
    if (source.height >= this.nextHeight) this.nextHeight = source.height + 1;
    if (source.foreign === true) this.foreign = true;
    if (!same(value, link.seen)) {
      this.stale = true;
      link.seen = value;
    }
    return value;
  }

  /** Whether anything that the last check read can change without the clock moving. */
  protected hasForeignSource(): boolean {
    return this.links.some(({ source }) => source.foreign);
  }

  /** The dependents have to learn of a new height, or that this cell has become foreign or ceased to be. */
  protected reshaped(): void {
    this.moved = true;
  }

  /** Goes back to the sources that this cell had before a transaction. */
  protected restoreLinks(_links: readonly Link[]): void {}

  #reshape(isFollowed: boolean): void {
    if (isFollowed || this.changed) markUneven();
    if (isFollowed) this.reshaped();
    this.height = this.nextHeight;
  }

  // Apart from `pull`, so that V8 inlines the usual case.
  #pullSlowly(link: Link): unknown {
    const { source } = link;
    // Linked first, because a source may have its first value only once it is observed.
    if (link.cell === undefined && this.connected) source.link(link);
    // Whoever reads a foreign cell moves the clock first. They could not know that this one is about to become one.
    if (source.foreign && !this.foreign) tick();
    return source.read();
  }

  // While guesses are pending, a transaction has to reach every state that it reads, so that it can get beneath them.
  #isTrusted(): boolean {
    return (
      this.height < lowest &&
      this.connected === true &&
      this.#checkedAt >= 0 &&
      this.foreign === false &&
      (overlay === undefined || transaction === 0)
    );
  }

  #result(): T | Failure {
    try {
      const next = this.compute();
      return this.#published === undefined && this.#equals === undefined ? next : this.#earlierOr(next);
    } catch (error) {
      requireStack();
      return new Failure(error);
    }
  }

  /** The published result or the last one, if `next` is no different. */
  #earlierOr(next: T | Failure): T | Failure {
    const published = this.#published;
    if (published && (this.#hasInputsOf(published) || this.#isLike(published.value, next))) return published.value;
    return this.#isLike(this.current, next) ? this.current : next;
  }

  #isLike(previous: T | Failure, next: T | Failure): boolean {
    return !isFailure(previous) && !isFailure(next) && !!this.#equals?.(previous as never, next as never);
  }

  #hasInputsOf({ value, links, inputs }: Memo<T>): boolean {
    return (
      !isFailure(value) &&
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
        if (this.connected && !this.#hasInputsOf(memo)) {
          this.moved ||= !same(current, this.current);
          markChanged(this);
        }
        this.restoreLinks(links);
        links.forEach((link, i) => (link.seen = memo.inputs[i]));
        this.current = current;
        this.stale ||= stale;
        this.#checkedAt = UNCHECKED;
      });
    }
    return memo;
  }
}
