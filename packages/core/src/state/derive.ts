import { Cell, Failure } from './cell.js';
import { cellOf } from './external.js';
import type { Given } from './given.js';
import { Listener } from './listener.js';
import { clock, markChanged, onRollback, transaction } from './transaction.js';
import { type ObservableValue, Value } from './value.js';

/** Options of `derive`. */
export interface DeriveOptions<R> {
  /** When this is true of a new result, the previous one is kept and nobody is notified. */
  readonly equals?: (previous: R, next: R) => boolean;
}

/** A value computed from another. It is lazy and cached, and holds no subscription until it has a subscriber. */
export function derive<T, R>(
  source: ObservableValue<T>,
  compute: (value: T) => R,
  options?: DeriveOptions<R>,
): ObservableValue<R>;
/** A value computed from several others. It never sees a mix of old and new ones. */
export function derive<T extends readonly unknown[], R>(
  sources: readonly [...{ [I in keyof T]: ObservableValue<T[I]> }],
  compute: (...values: Given<T>) => R,
  options?: DeriveOptions<R>,
): ObservableValue<R>;
export function derive<R>(
  sources: ObservableValue<unknown> | readonly ObservableValue<unknown>[],
  compute: (...values: unknown[]) => R,
  options?: DeriveOptions<R>,
): ObservableValue<R> {
  return new Value(new DerivedCell([sources].flat().map(cellOf), compute, options?.equals));
}

// Changes are pushed and values are pulled. A source only marks this cell as changed; reading it then reads every
// source first. So the order of the marks does not matter, and no computation can see a stale input.
class DerivedCell<T> extends Cell<T> {
  readonly #sources: Cell<unknown>[];
  readonly #compute: (...values: unknown[]) => T;
  readonly #equals: DeriveOptions<T>['equals'];
  #inputs: unknown[] | undefined;
  #checkedAt = -1;
  #links: Listener[] = [];

  constructor(sources: Cell<unknown>[], compute: (...values: unknown[]) => T, equals: DeriveOptions<T>['equals']) {
    super(new Failure(undefined));
    this.foreign = sources.some((source) => source.foreign);
    this.#sources = sources;
    this.#compute = compute;
    this.#equals = equals;
  }

  override read(): T | Failure {
    if (this.#checkedAt !== clock) {
      const now = clock;
      if (this.#isStale()) this.#recompute();
      this.#checkedAt = now;
    }
    return this.current;
  }

  override connect(): void {
    const mark = (): void => markChanged(this);
    this.#links = this.#sources.map((source) => {
      const link = new Listener(mark, { error: mark });
      source.attach(link);
      link.seen = source.read();
      return link;
    });
  }

  override disconnect(): void {
    for (const link of this.#links.splice(0)) link.unsubscribe();
  }

  #isStale(): boolean {
    const inputs = this.#inputs;
    if (!inputs) return true;
    for (let i = 0; i < inputs.length; i++) if (!Object.is(this.#sources[i]!.read(), inputs[i])) return true;
    return false;
  }

  #recompute(): void {
    if (transaction) this.#keepForRollback();
    const sources = this.#sources;
    const inputs = (this.#inputs ??= []);
    let failure: Failure | undefined;
    for (let i = 0; i < sources.length; i++) {
      const input = (inputs[i] = sources[i]!.read());
      if (input instanceof Failure) failure ??= input;
    }
    try {
      const previous = this.current;
      const next = failure ?? this.#compute(...inputs);
      if (failure || previous instanceof Failure || !this.#equals?.(previous, next as T)) this.current = next;
    } catch (error) {
      this.current = new Failure(error);
    }
    // A read in mid-action can leave a new result behind even if the sources end as they began.
    if (this.first) markChanged(this);
  }

  #keepForRollback(): void {
    const { current } = this;
    const inputs = this.#inputs?.slice();
    onRollback(() => {
      this.current = current;
      this.#inputs = inputs;
    });
  }
}
