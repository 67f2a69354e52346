import { isObservable, type Observable, Subscription } from 'rxjs';
import { Cell, Failure } from './cell.js';
import { describe } from './errors.js';
import { announce, tick } from './transaction.js';
import { type ObservableValue, Value } from './value.js';

/**
 * Any observable as a value. It is subscribed only while the value is observed. The value is `initial` until the
 * first emission, and stays the last one after the source completes or the observers leave.
 */
export function fromObservable<T, I = T>(source: Observable<T>, initial: I): ObservableValue<T | I> {
  if (!isObservable(source)) {
    throw new Error(
      `fromObservable got ${describe(source)}. Pass an observable: RxJS's from() makes one of a promise.`,
    );
  }
  return new Value(new ExternalCell<T | I>(source, initial));
}

/** The cell behind a value, or a stand-in for a value that has none. */
export function cellOf<T>(source: ObservableValue<T>): Cell<T> {
  const cell = (source as Value<T> | undefined)?.cell;
  if (cell instanceof Cell) return cell;
  if (isObservable(source) && 'value' in source) return new ForeignCell(source);
  throw new Error(`derive got ${describe(source)}, which has no current value. Wrap an observable in fromObservable.`);
}

/** Follows an observable while it has listeners. */
class ExternalCell<T> extends Cell<T> {
  readonly source: Observable<T>;
  failure: Failure | undefined;
  #subscription: Subscription | undefined;

  constructor(source: Observable<T>, initial: T) {
    super(initial);
    this.source = source;
  }

  override read(): T | Failure {
    return this.failure ?? this.current;
  }

  override connect(): void {
    // What the source emits while we subscribe is the first value, not a change to it.
    let connecting = true;
    const subscription = (this.#subscription = new Subscription());
    const take = (apply: () => unknown): unknown =>
      connecting ? apply() : announce(this, () => subscription.closed || apply());
    subscription.add(
      this.source.subscribe({
        next: (value) => take(() => (this.current = value)),
        error: (error) => take(() => (this.failure = new Failure(error))),
      }),
    );
    connecting = false;
    tick();
  }

  override disconnect(): void {
    // The error has been delivered. The next subscriber tries the source again.
    this.failure = undefined;
    tick();
    this.#subscription!.unsubscribe();
  }
}

/** Asks a plain `BehaviorSubject`, or the like, for its value on every read, so it is right without a subscription. */
class ForeignCell<T> extends ExternalCell<T> {
  override foreign = true;

  constructor(source: ObservableValue<T>) {
    super(source, undefined as T);
  }

  override read(): T | Failure {
    try {
      return this.failure ?? (this.source as ObservableValue<T>).value;
    } catch (error) {
      return new Failure(error);
    }
  }
}
