import { isObservable, type Observable, Subscription } from 'rxjs';
import { contain, describe } from '../engine/errors.js';
import { Failure } from '../engine/failure.js';
import { asBrowser, past, type Rewind } from '../engine/past.js';
import { StateCell } from '../engine/state-cell.js';
import { announce, tick } from '../engine/transaction.js';
import { watchExternal } from '../warnings/externals.js';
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

/** Follows an observable while it has listeners. */
class ExternalCell<T> extends StateCell<T> {
  readonly #source: Observable<T>;
  #failure: Failure | undefined;
  #subscription: Subscription | undefined;
  /** In an app that hydrates, goes back to what the first subscription brought at once. */
  #rewindToFirst: Rewind | undefined;

  constructor(source: Observable<T>, initial: T) {
    super(initial);
    this.#source = source;
    if (process.env.NODE_ENV !== 'production') watchExternal(this);
  }

  override read(): T | Failure {
    return this.#failure ?? super.read();
  }

  // A server reads a pipe by subscribing, and so renders what the source emits then, not the initial value.
  override capture(): Rewind {
    const rewind = super.capture();
    return (key, exclusive, subscribes) => ((subscribes && this.#rewindToFirst) || rewind)(key, exclusive, subscribes);
  }

  override connect(): void {
    const isFirst = !this.#subscription;
    // What the source emits while we subscribe is the first value, not a change to it.
    let connecting = true;
    const subscription = (this.#subscription = new Subscription());
    const take = (apply: () => unknown): unknown =>
      connecting ? apply() : announce(this, () => subscription.closed || apply());
    subscription.add(
      this.#source.subscribe({
        next: (value) =>
          take(() => {
            asBrowser(() => past?.noteWrite(this)); // A render may subscribe, and need not hydrate.
            this.current = value;
          }),
        error: (error) => take(() => (this.#failure = new Failure(error))),
      }),
    );
    connecting = false;
    if (past && isFirst) this.#rewindToFirst = super.capture();
    tick();
  }

  override disconnect(): void {
    // The error has been delivered. The next subscriber tries the source again.
    this.#failure = undefined;
    tick();
    contain(() => this.#subscription?.unsubscribe());
  }
}
