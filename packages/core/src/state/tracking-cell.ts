import { type Cell, Link } from '../engine/cell.js';
import { DerivedCell, type Equals } from '../engine/derived-cell.js';
import { Failure, unwrap } from '../engine/failure.js';
import { afterValues } from '../engine/publication.js';
import { watchTracking } from '../warnings/derivations.js';
import { cellOf } from './foreign.js';
import type { NoCollection, ObservableValue, Value } from './value.js';

/** Reads a value inside `derive((get) => …)`, and has the derived value follow it. */
export type Get = <Source extends ObservableValue<unknown>>(source: Source | NoCollection) => Source['value'];

/** One stand-in for each value of another library, so that a new run finds the same source again. */
const standIns = new WeakMap<object, Cell<unknown>>();

/** A derived cell whose sources are those that its last run asked for, in that order. */
export class TrackingCell<T> extends DerivedCell<T> {
  readonly #fn: (get: Get) => T;
  #checking = false;
  /** Set when a source has led back here. */
  #cycle: Failure | undefined;
  /** How many sources the present run has asked for, or -1 between runs. */
  #count = -1;
  /** Whether the present run has asked for other sources than the last, and so has a list of links of its own. */
  #diverged = false;

  constructor(compute: (get: Get) => T, equals?: Equals<T>) {
    super([], equals);
    if (process.env.NODE_ENV !== 'production') compute = watchTracking(compute);
    this.#fn = compute;
  }

  override read(): T | Failure {
    if (this.#checking === false) return super.read();
    return (this.#cycle ??= new Failure(
      new Error('A derived value depends on itself. Break the cycle: keep one of its values in a state.'),
    ));
  }

  protected override update(isFollowed: boolean): boolean {
    if (this.#checking === true) return false;
    this.#checking = true;
    try {
      return super.update(isFollowed);
    } finally {
      this.#checking = false;
      this.#cycle = undefined;
    }
  }

  // A source after the first that has changed may not be needed again, so it is not read.
  protected scan(): void {
    const { links } = this;
    for (let i = 0; i < links.length && this.stale === false; i++) {
      this.pull(links[i]!);
      if (this.#cycle !== undefined) this.stale = true;
    }
  }

  protected compute(): T {
    const fn = this.#fn;
    const before = this.links;
    this.#count = 0;
    try {
      return fn(this.#get);
    } finally {
      const count = this.#count;
      const diverged = this.#diverged;
      this.#count = -1;
      this.#diverged = false;
      if (count < this.links.length) this.links = before.slice(0, count);
      if (diverged === true || count < before.length) this.#release(before);
      if (this.#cycle !== undefined) this.#bypassCycle();
    }
  }

  protected override restoreLinks(links: readonly Link[]): void {
    if (links !== this.links) this.#release(this.links);
    this.links = links;
  }

  readonly #get: Get = (value) => {
    if (this.#count < 0) {
      throw new Error('get was called after its derivation had returned. Call it synchronously, and not after await.');
    }
    let link = this.links[this.#count];
    if (link === undefined || link.source !== (value as ObservableValue<unknown> as Value<unknown> | undefined)?.cell) {
      link = this.#linkTo(value as ObservableValue<unknown>);
    }
    this.#count++;
    return unwrap(this.pull(link));
  };

  #linkTo(value: ObservableValue<unknown>): Link {
    const source = standIns.get(value) ?? cellOf(value, 'get');
    if (source !== (value as Value<unknown>).cell) standIns.set(value, source);
    const expected = this.links[this.#count];
    if (expected?.source === source) return expected;
    if (!this.#diverged) this.links = this.links.slice(0, this.#count);
    this.#diverged = true;
    const link = new Link(source, this);
    (this.links as Link[]).push(link);
    return link;
  }

  /**
   * Links that close a cycle would keep it observed, and leave it no lowest cell. So this cell follows, in their place,
   * all the written cells behind them: only those can break the cycle.
   */
  #bypassCycle(): void {
    const reached = new Set<Cell<unknown>>([this]);
    const links: Link[] = [];
    for (const cell of reached) {
      if (cell instanceof DerivedCell) cell.links.forEach(({ source }) => reached.add(source));
      else links.push(new Link(cell, this));
    }
    this.restoreLinks(links);
    this.nextHeight = 1;
    for (const link of links) this.pull(link);
  }

  /** A link that is not needed goes only once the change is published, so that a source that comes back stays connected. */
  #release(links: readonly Link[]): void {
    if (!links.some((link) => link.cell)) return;
    afterValues(() => {
      const needed = new Set(this.connected ? this.links : []);
      for (const link of links) if (!needed.has(link)) link.cell?.unlink(link);
    });
  }
}
