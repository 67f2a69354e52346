import { isPlainObject } from '../../../shared/src/data/plain.js';
import { same } from '../engine/same.js';
import { clock } from '../engine/transaction.js';
import type { Get } from '../state/tracking-cell.js';
import type { NoCollection, ObservableValue } from '../state/value.js';
import { externalOf } from './externals.js';
import { contentsOf, isInert, spreadOf } from './sample.js';
import { excerptOf, quietly, warn } from './warn.js';

/** How many items stand for the order of an array. */
const MARKS = 16;

type Order = readonly [array: readonly unknown[], length: number, marks: readonly unknown[]];

/** Arrays that were found sorted. A derivation around the one that did it sees the same, and is not to blame. */
const sorted = /* @__PURE__ */ new WeakSet<object>();

/** `compute`, with a warning if it sorts one of its inputs in place. */
export function watchCompute<R>(compute: (...values: unknown[]) => R): (...values: unknown[]) => R {
  return (...values) => {
    const orders: Order[] = [];
    for (const value of values) noteOrders(value, orders);
    const result = compute(...values);
    checkOrders(orders, compute);
    return result;
  };
}

/** The same for a function that reads through `get`, and a warning if it makes a `fromObservable` on each run. */
export function watchTracking<R>(compute: (get: Get) => R): (get: Get) => R {
  let last: [source: unknown, value: unknown][] = [];
  return (get) => {
    const orders: Order[] = [];
    const before = last;
    const reads: typeof last = (last = []);
    const startedAt = clock;
    let isAsBefore = true;
    const result = compute(<Source extends ObservableValue<unknown>>(source: Source | NoCollection) => {
      const value = get(source);
      const [lastSource, lastValue] = before[reads.length] ?? [];
      // All that it has read so far is unchanged, so it had no reason to make another source here.
      if (isAsBefore && externalOf(lastSource)?.emittedAt && (externalOf(source)?.madeAt ?? -1) >= startedAt) {
        warn(
          'A derivation makes a new fromObservable on each run, so each emission subscribes again and is never seen. ' +
            `Make it outside derive, as in fromObservable(id.pipe(switchMap(request)), initial). In ${excerptOf(compute)}`,
        );
      }
      isAsBefore &&= source === lastSource && same(value, lastValue);
      reads.push([source, value]);
      noteOrders(value, orders);
      return value;
    });
    checkOrders(orders, compute);
    return result;
  };
}

/** Notes the order of an input that is an array, or of the arrays that are its fields. */
function noteOrders(input: unknown, orders: Order[]): void {
  if (typeof input !== 'object') return;
  quietly(() => {
    for (const array of (isPlainObject(input) && contentsOf(input)) || [input]) {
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
