import { isObservable, type Observable, type Subscription } from 'rxjs';
import { Cell } from '../engine/cell.js';
import { contain, describe } from '../engine/errors.js';
import { Failure } from '../engine/failure.js';
import { announce } from '../engine/transaction.js';
import { type ObservableValue, Value } from './value.js';

/** The cell behind a value, or a stand-in for a value that has none. */
export function cellOf<T>(source: ObservableValue<T>, caller: string): Cell<T> {
  if (process.env.NODE_ENV !== 'production' && !(isObservable(source) && 'value' in source)) {
    throw new Error(
      `${caller} got ${describe(source)}, which has no current value. Wrap an observable in fromObservable.`,
    );
  }
  const { cell } = source as Value<T>;
  return cell instanceof Cell ? cell : new ForeignCell(() => source.value, source);
}

/** A value that lives elsewhere. `read` gives it at any time, and `changes` emits when it may have changed. */
export function pulledValue<T>(read: () => T, changes: Observable<unknown>): ObservableValue<T> {
  return new Value(new ForeignCell(read, changes));
}

/** Asks a plain `BehaviorSubject`, or the like, for its value on every read, so it is right without a subscription. */
class ForeignCell<T> extends Cell<T> {
  override foreign = true;
  readonly #read: () => T;
  readonly #changes: Observable<unknown>;
  #subscription: Subscription | undefined;

  // `current` holds only the error that the source has sent, if any.
  constructor(read: () => T, changes: Observable<unknown>) {
    super(undefined as T);
    this.#read = read;
    this.#changes = changes;
  }

  override read(): T | Failure {
    try {
      return this.current ?? this.#read();
    } catch (error) {
      return new Failure(error);
    }
  }

  override connect(): void {
    this.#subscription = this.#changes.subscribe({
      next: () => announce(this, () => {}),
      error: (error) => announce(this, () => (this.current = new Failure(error))),
    });
  }

  override disconnect(): void {
    this.current = undefined as T;
    contain(() => this.#subscription?.unsubscribe());
  }
}
