// When each `fromObservable` value was made and last emitted. One that is made anew for each of its own emissions never
// shows any.
import type { Observable } from 'rxjs';
import type { Cell } from '../engine/cell.js';
import type { DerivedCell } from '../engine/derived-cell.js';
import { isFailure } from '../engine/failure.js';
import { publishing } from '../engine/publication.js';
import { clock } from '../engine/transaction.js';
import { Value } from '../state/value.js';
import { override } from './warn.js';

/** How many cells are searched behind a source. */
const REACH = 50;

/** Times of the engine's clock. What comes while subscribing is the first value, and no emission. */
export interface External {
  readonly madeAt: number;
  /** The calls that made it, if there was a tracer then. */
  readonly stack: string | undefined;
  emittedAt?: number;
}

/** Whoever wants to know where new values are made. A stack costs too much to take for each. */
export const tracers = /* @__PURE__ */ new Set<object>();

const externals = /* @__PURE__ */ new WeakMap<object, External>();
/** When one of them last forgot its error, which had ended the last of its subscriptions. */
let forgotAt: number | undefined;

/** Keeps the times of a `fromObservable` value. */
export function watchExternal<T>(cell: Cell<T>): void {
  const external: External = { madeAt: clock, stack: tracers.size ? new Error().stack : undefined };
  const { publish, disconnect } = cell;
  externals.set(cell, external);
  override(cell, 'publish', (value) => {
    external.emittedAt = clock;
    publish.call(cell, value);
  });
  override(cell, 'disconnect', () => {
    const hasFailed = isFailure(cell.read());
    disconnect.call(cell);
    if (hasFailed && publishing) forgotAt = clock;
  });
}

/** The times of `source`, if it is a `fromObservable` value. */
export function externalOf(source: unknown): External | undefined {
  return source instanceof Value ? externals.get(source.cell) : undefined;
}

/** The `fromObservable` values that `source` is known to read, through pipes and derivations. It computes nothing. */
export function externalsBehind(source: Observable<unknown> | undefined): External[] {
  if (!(source instanceof Value)) return source?.source ? externalsBehind(source.source) : [];
  const cells = new Set<Cell<unknown> & Partial<Pick<DerivedCell<unknown>, 'links'>>>([source.cell]);
  for (const { links } of cells) links?.slice(0, REACH - cells.size).forEach((link) => cells.add(link.source));
  return [...cells].flatMap((cell) => externals.get(cell) ?? []);
}

/** Those of them whose emission is being published. */
export function emittingBehind(source: Observable<unknown>): External[] {
  return externalsBehind(source).filter(({ emittedAt }) => emittedAt === clock);
}

/** Whether the error of a `fromObservable` value is being delivered, and its next subscriber will try it again. */
export function isForgettingError(): boolean {
  return publishing && forgotAt === clock;
}
