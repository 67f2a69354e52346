import { Cell } from './cell.js';
import type { Failure } from './failure.js';
import { journal, type Journaled } from './journal.js';
import { past, type Rewind, type Rewindable } from './past.js';
import { same } from './same.js';
import { overlay } from './transaction.js';

/** The cell of a state. Guesses, journals and hydration learn of each use of it. */
export class StateCell<T> extends Cell<T> implements Journaled, Rewindable {
  constructor(initial: T | Failure) {
    super(initial);
    past?.noteBirth(this);
  }

  override read(): T | Failure {
    if (overlay !== undefined) noteRead(this);
    return this.current;
  }

  write(value: T | Failure): void {
    if (past !== undefined || overlay !== undefined || journal !== undefined) noteWrite(this);
    this.set(value);
  }

  capture(): Rewind {
    const { current } = this;
    return () => same(current, this.current) || this.set(current);
  }

  peek(): unknown {
    return this.read();
  }

  poke(_key: unknown, value: unknown): void {
    this.write(value as T);
  }
}

function noteRead(cell: StateCell<unknown>): void {
  overlay!.touch(cell, undefined, false);
}

function noteWrite(cell: StateCell<unknown>): void {
  past?.noteWrite(cell);
  overlay?.touch(cell, undefined, true);
  journal?.noteWrite(cell, undefined);
}
