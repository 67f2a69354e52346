import type { Cell } from '../engine/cell.js';
import { DerivedCell, type Equals } from '../engine/derived-cell.js';
import { type Failure, isFailure } from '../engine/failure.js';
import { watchCompute } from '../warnings/derivations.js';
import { cellOf } from './foreign.js';
import type { Given } from './given.js';
import { type Get, TrackingCell } from './tracking-cell.js';
import { type NoCollection, type ObservableValue, Value } from './value.js';

/** Options of `derive`. */
export interface DeriveOptions<R> {
  /** When this is true of a new result, the previous one is kept and nobody is notified. */
  readonly equals?: (previous: R, next: R) => boolean;
}

// The compiler shows every overload's error, so `NoCollection` here serves all, and the others keep their plain types.
/** A value computed from whatever its last run read through `get`. Use it for sources that depend on values. */
export function derive<R>(compute: ((get: Get) => R) | NoCollection, options?: DeriveOptions<R>): ObservableValue<R>;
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
  first: ((get: Get) => R) | NoCollection | ObservableValue<unknown> | readonly ObservableValue<unknown>[],
  second?: DeriveOptions<R> | ((...values: unknown[]) => R),
  options?: DeriveOptions<R>,
): ObservableValue<R> {
  if (typeof first === 'function' && typeof second !== 'function') {
    return new Value(new TrackingCell(first, second?.equals));
  }
  const sources = [first as ObservableValue<unknown>].flat().map((source) => cellOf(source, 'derive'));
  if (process.env.NODE_ENV !== 'production') second = watchCompute(second as () => R);
  return new Value(new FixedCell(sources, second as (...values: unknown[]) => R, options?.equals));
}

/** A derived cell whose sources are always the same. It fails with the first of them that does. */
export class FixedCell<T> extends DerivedCell<T> {
  readonly #fn: (...values: never[]) => T;

  constructor(sources: readonly Cell<unknown>[], compute: (...values: never[]) => T, equals?: Equals<T>) {
    super(sources, equals);
    this.#fn = compute;
  }

  protected scan(): void {
    const { links } = this;
    for (let i = 0; i < links.length; i++) this.pull(links[i]!);
  }

  protected compute(): T | Failure {
    const { links } = this;
    const fn = this.#fn as (...values: unknown[]) => T;
    // A spread call costs more than most derivations do, so the usual numbers of sources avoid it.
    if (links.length === 1) {
      const only = links[0]!.seen;
      return isFailure(only) ? only : fn(only);
    }
    if (links.length === 2) {
      const first = links[0]!.seen;
      const second = links[1]!.seen;
      return isFailure(first) ? first : isFailure(second) ? second : fn(first, second);
    }
    const inputs = links.map((link) => link.seen);
    return inputs.find(isFailure) ?? fn(...inputs);
  }
}
