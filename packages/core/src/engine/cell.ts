import type { DerivedCell } from './derived-cell.js';
import type { Failure } from './failure.js';
import type { Listener } from './listener.js';
import { markChanged } from './publication.js';
import { tick, transaction } from './transaction.js';

/** The edge from a cell to a derived cell that reads it. The source knows of it only while the target is observed. */
export class Link {
  readonly source: Cell<unknown>;
  readonly target: DerivedCell<unknown>;
  /** What the target last read. It starts as the link itself, which no value can equal. */
  seen: unknown = this;
  /** The cell that has this link among its dependents. */
  cell: Cell<unknown> | undefined;
  previous: Link | undefined;
  after: Link | undefined;

  constructor(source: Cell<unknown>, target: DerivedCell<unknown>) {
    this.source = source;
    this.target = target;
  }
}

/** The listener to be told next. Publishing never nests, so one cursor serves all cells. */
let cursor: Listener | undefined;

/** One value, its listeners and its dependents: the node behind every state, derived value and row. */
export class Cell<T> {
  // What a write and its publication use comes first, so that it takes few lines of the processor's cache.
  current: T | Failure;
  /** 0 for a cell that is written. A derived cell is higher than all of its sources. */
  height = 0;

  // Kept by the engine: the value to go back to, and the cell's place on the list of changes.
  before: T | Failure | undefined;
  writtenIn = 0;
  changed = false;
  nextChanged: Cell<unknown> | undefined;
  /** Whether publishing this cell has to put its dependents on that list. */
  moved = false;

  // Linked lists, so that leaving costs the same with any number of others.
  first: Listener | undefined;
  firstLink: Link | undefined;
  last: Listener | undefined;
  lastLink: Link | undefined;

  /** Whether the value can change without the clock moving, as that of a plain `BehaviorSubject` can. */
  foreign = false;

  constructor(initial: T | Failure) {
    this.current = initial;
  }

  get observed(): boolean {
    return this.first !== undefined || this.firstLink !== undefined;
  }

  read(): T | Failure {
    return this.current;
  }

  /** Writes within the open transaction. The value comes last, so that a write that is cut short has not happened. */
  set(value: T | Failure): void {
    markChanged(this);
    if (this.writtenIn !== transaction) {
      this.writtenIn = transaction;
      this.before = this.current;
    }
    this.moved = true;
    tick();
    this.current = value;
  }

  publish(value: T | Failure): void {
    for (let listener = this.first; listener !== undefined; listener = cursor) {
      cursor = listener.after;
      listener.receive(value);
    }
  }

  attach(listener: Listener): void {
    const { last, observed } = this;
    listener.cell = this;
    listener.previous = last;
    this.last = listener;
    if (last) last.after = listener;
    else this.first = listener;
    if (!observed) this.connect();
  }

  detach(listener: Listener): void {
    const { previous, after } = listener;
    if (cursor === listener) cursor = after;
    if (previous) previous.after = after;
    else this.first = after;
    if (after) after.previous = previous;
    else this.last = previous;
    if (!this.observed) this.disconnect();
  }

  link(link: Link): void {
    const { lastLink, observed } = this;
    link.cell = this;
    link.previous = lastLink;
    this.lastLink = link;
    if (lastLink) lastLink.after = link;
    else this.firstLink = link;
    if (!observed) this.connect();
  }

  unlink(link: Link): void {
    const { previous, after } = link;
    link.cell = link.previous = link.after = undefined;
    if (previous) previous.after = after;
    else this.firstLink = after;
    if (after) after.previous = previous;
    else this.lastLink = previous;
    if (!this.observed) this.disconnect();
  }

  /** Called when the first listener or dependent arrives. A read follows. */
  connect(): void {}

  /** Called when the last of them has left. */
  disconnect(): void {}
}
