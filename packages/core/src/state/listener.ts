import { Subscription } from 'rxjs';
import { type Cell, Failure } from './cell.js';
import { report } from './errors.js';

/** Where the end of a value goes, if anywhere. */
interface Ending {
  error(error: unknown): void;
  complete?(): void;
}

/** A subscription to a cell. It skips the value that it saw last, which is how an undone change stays silent. */
export class Listener extends Subscription {
  cell: Cell<unknown> | undefined;
  ahead: Listener | undefined;
  after: Listener | undefined;
  /** Starts as the listener itself, which no value can equal. */
  seen: unknown = this;
  next: ((value: never) => void) | undefined;
  ending: Ending | undefined;

  constructor(next: (value: never) => void, ending?: Ending) {
    super();
    this.next = next;
    this.ending = ending;
  }

  receive(value: unknown): void {
    const { next, ending } = this;
    if (!next || Object.is(value, this.seen)) return;
    this.seen = value;
    try {
      if (!(value instanceof Failure)) next(value as never);
      else if (ending) ending.error(value.error);
      else {
        this.unsubscribe();
        throw value.error;
      }
    } catch (error) {
      report(error);
    }
  }

  override unsubscribe(): void {
    const { cell } = this;
    this.cell = undefined;
    cell?.detach(this);
    // Whoever keeps the closed subscription must not keep its callback or its neighbours alive.
    this.ahead = this.after = this.seen = this.next = this.ending = undefined;
    super.unsubscribe();
  }
}
