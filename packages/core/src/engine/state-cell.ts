import { Cell } from './cell.js';
import type { Failure } from './failure.js';
import { journal, type Journaled } from './journal.js';
import { overlay } from './transaction.js';

/** The cell of a state. Guesses and journals learn of each use of it. */
export class StateCell<T> extends Cell<T> implements Journaled {
  override read(): T | Failure {
    overlay?.touch(this, undefined, false);
    return this.current;
  }

  write(value: T | Failure): void {
    overlay?.touch(this, undefined, true);
    journal?.noteWrite(this, undefined);
    this.set(value);
  }

  peek(): unknown {
    return this.read();
  }

  poke(_key: unknown, value: unknown): void {
    this.write(value as T);
  }
}
