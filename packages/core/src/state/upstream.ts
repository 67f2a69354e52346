// What a view has to know of its source's cells when it moves to another source.
import { type Observable, type Observer, Subscription } from 'rxjs';
import { Cell } from '../engine/cell.js';
import type { DerivedCell } from '../engine/derived-cell.js';
import { isFailure } from '../engine/failure.js';
import { Listener } from '../engine/listener.js';
import { publishing } from '../engine/publication.js';
import { tick } from '../engine/transaction.js';
import { noteSubscriptions, Value } from './value.js';

/** A cell that may be a derived one. Its class is not imported, so that an app without `derive` does not ship it. */
type Node = Cell<unknown> & Partial<Pick<DerivedCell<unknown>, 'links'>>;

/** The cells that each pipe subscribed to, when it was last subscribed to itself. */
const subscribedBy = new WeakMap<Observable<unknown>, Node[]>();

/** Subscribes to a source that has no cell, and learns which cells it reads. Its operators do not show that. */
export function subscribeToPipe<T>(source: Observable<T>, observer: Partial<Observer<T>>): Subscription {
  const cells: Node[] = [];
  subscribedBy.set(source, cells);
  return noteSubscriptions(cells, () => source.subscribe(observer));
}

/** It outlasts its cell's error, which the next source may catch as the last one did. */
class Hold extends Listener {
  override receive(): void {}
}

/**
 * Keeps the cells that `source` reads, and that are connected already, connected until the result is unsubscribed.
 * It connects nothing, so the last source can be let go before this one is subscribed to.
 */
export function holdConnected(source: Observable<unknown>): Subscription {
  const held = new Subscription();
  for (const cell of cellsBehind(source, (cell) => !cell.observed)) {
    if (!cell.observed) continue;
    const hold = new Hold(undefined, { error() {} });
    cell.attach(hold);
    held.add(hold);
  }
  return held;
}

/** Whether `source` reads one of `cells`. */
export function readsAny(source: Observable<unknown>, cells: readonly Cell<unknown>[]): boolean {
  const behind = cellsBehind(source, () => true);
  return cells.some((cell) => behind.has(cell));
}

/**
 * The cells that got `error` from outside and passed it on to `source`. Such a cell forgets its error once it is not
 * observed, so call this while the error is being delivered.
 */
export function originsOf(error: unknown, source: Observable<unknown>): Cell<unknown>[] {
  const isIt = (value: unknown): boolean => isFailure(value) && value.error === error;
  return headsOf(source).flatMap((head) => {
    if (!head.links) {
      // A cell drops its listener before it hands over an error. An operator that throws is still listening.
      const hasLeft = publishing && !head.observed && head.connect !== Cell.prototype.connect;
      return hasLeft || isIt(head.read()) ? [head] : [];
    }
    const failed = new Set([head]);
    for (const { links } of failed) links?.forEach((link) => isIt(link.seen) && failed.add(link.source));
    return [...failed].filter((cell) => !cell.links);
  });
}

/** The cell of a value, or those that a pipe starts from. Until it is subscribed to, a pipe shows only its first. */
function headsOf(source: Observable<unknown> | undefined): Node[] {
  if (source instanceof Value) return [source.cell];
  return source ? [...headsOf(source.source), ...(subscribedBy.get(source) ?? [])] : [];
}

function cellsBehind(source: Observable<unknown>, enters: (cell: Node) => boolean): Set<Node> {
  const cells = new Set(headsOf(source));
  for (const head of cells) {
    if (head.foreign) tick();
    head.read(); // A `derive((get) => …)` knows its sources only once it has run.
  }
  for (const cell of cells) if (enters(cell)) cell.links?.forEach((link) => cells.add(link.source));
  return cells;
}
