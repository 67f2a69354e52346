import { isObservable, type Subscription } from 'rxjs';
import { Cell, Failure } from './cell.js';
import { describe } from './errors.js';
import { announce } from './transaction.js';
import type { ObservableValue, Value } from './value.js';

/** The cell behind a value, or a stand-in for a value that has none. */
export function cellOf<T>(source: ObservableValue<T>): Cell<T> {
  if (process.env.NODE_ENV !== 'production' && !(isObservable(source) && 'value' in source)) {
    throw new Error(
      `derive got ${describe(source)}, which has no current value. Wrap an observable in fromObservable.`,
    );
  }
  const { cell } = source as Value<T>;
  return cell instanceof Cell ? cell : new ForeignCell(source);
}

/** Asks a plain `BehaviorSubject`, or the like, for its value on every read, so it is right without a subscription. */
class ForeignCell<T> extends Cell<T> {
  override foreign = true;
  readonly #source: ObservableValue<T>;
  #subscription: Subscription | undefined;

  // `current` holds only the error that the source has sent, if any.
  constructor(source: ObservableValue<T>) {
    super(undefined as T);
    this.#source = source;
  }

  override read(): T | Failure {
    try {
      return this.current ?? this.#source.value;
    } catch (error) {
      return new Failure(error);
    }
  }

  override connect(): void {
    this.#subscription = this.#source.subscribe({
      next: () => announce(this, () => {}),
      error: (error) => announce(this, () => (this.current = new Failure(error))),
    });
  }

  override disconnect(): void {
    this.current = undefined as T;
    this.#subscription!.unsubscribe();
  }
}
