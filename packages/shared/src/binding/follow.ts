import { isObservable, type Observable, type Subscription } from 'rxjs';
import { holdConnected, readAsServed, subscribeToPipe } from '../../../core/src/internal.js';

const NOTHING = {};

/** A source of values in the form that both frameworks want: read it at any time, and hear when to read again. */
export class Follower<T> {
  readonly source: Observable<T>;
  /** Called after each value or error that comes while connected. */
  onChange: (() => void) | undefined;
  /** The error that the source has sent, if any. */
  failure: [error: unknown] | undefined;
  #held = NOTHING as T;
  #served: [value: T] | undefined;
  #subscription: Subscription | undefined;

  constructor(source: Observable<T>) {
    if (process.env.NODE_ENV !== 'production' && !isObservable(source)) {
      throw new Error(`useValue got ${typeof source}. Pass the observable, not its value.`);
    }
    this.source = source;
  }

  /** The current value. It throws the source's error, once there is one. */
  readonly read = (): T => {
    if (!this.#subscription && !this.failure) this.#look();
    if (this.failure) throw this.failure[0];
    if (this.#held !== NOTHING) return this.#held;
    throw new Error('useValue got an observable with no current value. Wrap it in fromObservable.');
  };

  /** The value that the server rendered, for a render that hydrates. */
  readServed(): T {
    this.#served ??= readAsServed(() => new Follower(this.source).read(), !('value' in this.source));
    return this.#served ? this.#served[0] : this.read();
  }

  /**
   * Subscribes, unless it has already, and returns whether subscribing brought news. A pipe makes its value anew for
   * each subscriber, so the one that was read before is kept if `same` says that it is as good.
   */
  connect(same: (held: T, fresh: T) => boolean = Object.is): boolean {
    if (this.#subscription) return false;
    const own = ownValue(this.source);
    if (own) this.#held = own[0];
    const before = this.#held;
    this.#subscription = own ? this.source.subscribe(this) : subscribeToPipe(this.source, this);
    if (!own && before !== NOTHING && same(before, this.#held)) this.#held = before;
    return !!this.failure || !Object.is(before, this.#held);
  }

  // It is its own observer, so that a change has fewer objects to fetch from memory.
  next(value: T): void {
    this.#held = value;
    this.onChange?.();
  }

  error(error: unknown): void {
    this.failure = [error];
    this.onChange?.();
  }

  disconnect(): void {
    const subscription = this.#subscription;
    this.onChange = this.#subscription = undefined;
    subscription?.unsubscribe();
  }

  #look(): void {
    if ('value' in this.source) this.#held = this.source.value as T;
    else if (this.#held === NOTHING) {
      this.connect();
      this.disconnect();
    }
  }
}

/**
 * Lets go of the last source, if any, and then connects to `source`. In the other order, a teardown could undo what
 * subscribing has just set up. The cells that both read stay connected throughout.
 */
export function handOver<R>(
  release: (() => void) | undefined,
  source: Observable<unknown> | undefined,
  connect: () => R,
): R {
  const held = release && source && holdConnected(source);
  try {
    release?.();
    return connect();
  } finally {
    held?.unsubscribe();
  }
}

/** The `value` of a source, if it has one and reading it does not throw. */
function ownValue<T>(source: Observable<T>): [value: T] | undefined {
  try {
    return 'value' in source ? [source.value as T] : undefined;
  } catch {
    return undefined; // Subscribers get the same error.
  }
}
