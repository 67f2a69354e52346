import type { Listener } from './listener.js';
import { markChanged, tick, transaction } from './transaction.js';

/** An error in the place of a value. It is cached and passed along the graph as a value is. */
export class Failure {
  declare readonly error: unknown;

  constructor(error: unknown) {
    this.error = error;
  }
}

/** Published in the place of a value when a state completes. */
export const COMPLETION = /* @__PURE__ */ new Failure(undefined);

/** The listener to be told next. Publishing never nests, so one cursor serves all cells. */
let cursor: Listener | undefined;

/** One value and its listeners: the node behind every state, derived value and row. */
export class Cell<T> {
  current: T | Failure;
  /** Whether the value can change without the clock moving, as that of a plain `BehaviorSubject` can. */
  foreign = false;

  // Kept by the engine: the value to go back to, and the cell's place on the list of changes.
  before: T | Failure | undefined;
  writtenIn = 0;
  changed = false;
  nextChanged: Cell<unknown> | undefined;

  // A linked list, so that leaving costs the same with any number of listeners.
  first: Listener | undefined;
  last: Listener | undefined;

  constructor(initial: T | Failure) {
    this.current = initial;
  }

  read(): T | Failure {
    return this.current;
  }

  /** Writes within the open transaction. */
  set(value: T | Failure): void {
    if (this.writtenIn !== transaction) {
      this.writtenIn = transaction;
      this.before = this.current;
    }
    this.current = value;
    tick();
    markChanged(this);
  }

  publish(value: T | Failure): void {
    for (let listener = this.first; listener; listener = cursor) {
      cursor = listener.after;
      listener.receive(value);
    }
  }

  attach(listener: Listener): void {
    const { last } = this;
    listener.cell = this;
    listener.previous = last;
    this.last = listener;
    if (last) last.after = listener;
    else {
      this.first = listener;
      this.connect();
    }
  }

  detach(listener: Listener): void {
    const { previous, after } = listener;
    if (cursor === listener) cursor = after;
    if (previous) previous.after = after;
    else this.first = after;
    if (after) after.previous = previous;
    else this.last = previous;
    if (!this.first) this.disconnect();
  }

  /** Called when the first listener arrives. */
  connect(): void {}

  /** Called when the last listener has left. */
  disconnect(): void {}
}
