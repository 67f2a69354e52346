import { Cell, Failure } from '../engine/cell.js';
import { cellOf } from './foreign.js';
import type { Given } from './given.js';
import { Listener } from '../engine/listener.js';
import { same } from '../engine/same.js';
import { clock, markChanged, onRollback, transaction } from '../engine/transaction.js';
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
  readonly #fn: (...values: unknown[]) => T;
  readonly #equals: DeriveOptions<T>['equals'];
  /** What the sources held at the last check. */
  #inputs: unknown[];
  #checkedAt = -1;
  #links: Listener[] = [];

  constructor(sources: Cell<unknown>[], compute: (...values: unknown[]) => T, equals: DeriveOptions<T>['equals']) {
    super(new Failure(undefined));
    this.foreign = sources.some((source) => source.foreign);
    this.#sources = sources;
    this.#inputs = [...sources];
    this.#fn = compute;
    this.#equals = equals;
  }

  override read(): T | Failure {
    const now = clock;
    if (this.#checkedAt === now) return this.current;
    if (transaction) this.#keepForRollback();

    const inputs = this.#inputs;
    let stale = this.#checkedAt < 0;
    let failure: Failure | undefined;
    for (let i = 0; i < inputs.length; i++) {
      const input = this.#sources[i]!.read();
      if (input instanceof Failure) failure ??= input;
      stale ||= !same(input, inputs[i]);
      inputs[i] = input;
    }
    this.#checkedAt = now;
    if (stale) {
      this.current = failure ?? this.#compute(inputs);
      // A read in mid-action can leave a new result behind even if the sources end as they began.
      if (this.first) markChanged(this);
    }
    return this.current;
  }

  override connect(): void {
    const mark = (): void => markChanged(this);
    this.#links = this.#sources.map((source) => {
      const link = new Listener(mark);
      link.end = mark; // A source that fails may recover, so the link stays.
      source.attach(link);
      link.seen = source.read();
      return link;
    });
  }

  override disconnect(): void {
    for (const link of this.#links.splice(0)) link.unsubscribe();
  }

  #compute(inputs: unknown[]): T | Failure {
    const previous = this.current;
    const fn = this.#fn;
    try {
      // A spread call costs more than most derivations do, so the usual numbers of sources avoid it.
      const next = inputs.length === 1 ? fn(inputs[0]) : inputs.length === 2 ? fn(inputs[0], inputs[1]) : fn(...inputs);
      return previous instanceof Failure || !this.#equals?.(previous, next) ? next : previous;
    } catch (error) {
      return new Failure(error);
    }
  }

  #keepForRollback(): void {
    const kept: [T | Failure, unknown[], number] = [this.current, [...this.#inputs], this.#checkedAt];
    onRollback(() => ([this.current, this.#inputs, this.#checkedAt] = kept));
  }
}
