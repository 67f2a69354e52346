import { isPlainObject } from '../../../shared/src/data/plain.js';
import { same } from '../engine/same.js';
import { clock } from '../engine/transaction.js';
import type { Get } from '../state/tracking-cell.js';
import type { NoCollection, ObservableValue } from '../state/value.js';
import { externalOf } from './externals.js';
import { isInert, Sampler, spreadOf } from './sample.js';
import { excerptOf } from './source.js';
import { quietly, warn } from './warn.js';

/** How many items stand for the order of an array. */
const MARKS = 16;

type Order = readonly [array: readonly unknown[], length: number, marks: readonly unknown[]];

type Read = readonly [source: unknown, value: unknown];

/** One run of a function that reads through `get`. */
interface Run {
  /** What the run before it has read. */
  readonly before: readonly Read[];
  readonly startedAt: number;
  readonly orders: Order[];
  isAsBefore: boolean;
}

/** Arrays that were found sorted. A derivation around the one that did it sees the same, and is not to blame. */
const sorted = /* @__PURE__ */ new WeakSet<object>();

/** `compute`, with a warning if it sorts one of its inputs in place. */
export function watchCompute<R>(compute: (...values: unknown[]) => R): (...values: unknown[]) => R {
  const sampler = new Sampler();
  return (...values) => {
    const orders: Order[] = [];
    for (const value of values) noteOrders(value, orders, sampler);
    const result = compute(...values);
    checkOrders(orders, compute);
    return result;
  };
}

/** The same for a function that reads through `get`, and a warning if it makes a `fromObservable` on each run. */
export function watchTracking<R>(compute: (get: Get) => R): (get: Get) => R {
  const sampler = new Sampler();
  let last: Read[] = [];
  let run: Run | undefined;
  let engineGet: Get;
  // One function for all runs, as the engine's is.
  const get = <Source extends ObservableValue<unknown>>(source: Source | NoCollection): Source['value'] => {
    const value = engineGet(source);
    const { before, startedAt, isAsBefore, orders } = run!;
    const [lastSource, lastValue] = before[last.length] ?? [];
    // All that it has read so far is unchanged, so it had no reason to make another source here.
    if (isAsBefore && externalOf(lastSource)?.emittedAt && (externalOf(source)?.madeAt ?? -1) >= startedAt) {
      warn(
        'A derivation makes a new fromObservable on each run, so each emission subscribes again and is never seen. ' +
          `Make it outside derive, as in fromObservable(id.pipe(switchMap(request)), initial). In ${excerptOf(compute)}`,
      );
    }
    run!.isAsBefore &&= source === lastSource && same(value, lastValue);
    last.push([source, value]);
    noteOrders(value, orders, sampler);
    return value;
  };
  return (given) => {
    engineGet = given;
    run = { before: last, startedAt: clock, isAsBefore: true, orders: [] };
    last = [];
    try {
      const result = compute(get);
      checkOrders(run.orders, compute);
      return result;
    } finally {
      run = undefined;
    }
  };
}

/** Notes the order of an input that is an array, or of the arrays that are its fields. */
function noteOrders(input: unknown, orders: Order[], sampler: Sampler): void {
  if (typeof input !== 'object') return;
  quietly(() => {
    for (const array of (isPlainObject(input) && sampler.contentsOf(input)) || [input]) {
      if (Array.isArray(array) && isInert(array)) orders.push([array, array.length, spreadOf(array, MARKS)]);
    }
  });
}

function checkOrders(orders: readonly Order[], compute: (...values: never[]) => unknown): void {
  for (const order of orders) {
    if (sorted.has(order[0]) || !quietly(() => isReordered(order))) continue;
    sorted.add(order[0]);
    warn(
      'A derivation sorts or reverses its input in place, which changes the source without anybody hearing. ' +
        `Use toSorted or toReversed, or copy the array first. In ${excerptOf(compute)}`,
    );
  }
}

function isReordered([array, length, marks]: Order): boolean {
  if (array.length !== length) return false;
  const present = spreadOf(array, MARKS);
  const displaced = marks.filter((item, i) => !same(item, present[i]));
  return displaced.length > 0 && displaced.every((item) => item !== undefined && array.includes(item));
}
