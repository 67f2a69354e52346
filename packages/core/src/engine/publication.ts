// Tells the listeners of all that has changed: the written cells in the order of their writes, then what is derived
// from them, nearest first, and then the events.
import type { Cell, Link } from './cell.js';
import type { DerivedCell } from './derived-cell.js';
import { contain, requireStack } from './errors.js';
import { checkBelow, lowest, TOP } from './invalid-cells.js';

// The changed cells, in order, linked through the cells themselves: an action allocates nothing here.
export let firstChanged: Cell<unknown> | undefined;
let lastChanged: Cell<unknown> | undefined;

/** Whether the values are being published. No write can come before that ends. */
export let publishing = false;

/** The derived cells that were checked ahead of their turn, because one above them had its own. */
const early: DerivedCell<unknown>[] = [];

/** What follows the values. One that is taken back leaves a gap. */
const sequels: ((() => void) | undefined)[] = [];

/** Puts `cell` on the list of those to publish. */
export function markChanged(cell: Cell<unknown>): void {
  if (cell.changed) return;
  cell.changed = true;
  if (lastChanged) lastChanged.nextChanged = cell;
  else firstChanged = cell;
  lastChanged = cell;
}

/** Calls `sequel` once the changed values have reached their subscribers. The function that it returns takes that back. */
export function afterValues(sequel: () => void): () => void {
  const place = sequels.push(sequel) - 1;
  return () => (sequels[place] = undefined);
}

/** It throws only if the stack is nearly full. The next call then goes on where this one stopped. */
export function publish(): void {
  do {
    let cell;
    publishing = true;
    try {
      while ((cell = firstChanged)) {
        const value = cell.height ? readDerived(cell as DerivedCell<unknown>) : cell.read();
        if (!(firstChanged = cell.nextChanged)) lastChanged = undefined;
        cell.before = cell.nextChanged = undefined;
        cell.changed = false;
        if (cell.moved) markDependents(cell);
        cell.publish(value);
      }
      if (lowest !== TOP || early.length) markRemaining();
    } catch (overflow) {
      // Spelled out, since there is no room for a call.
      if (cell && !cell.changed) {
        cell.changed = true;
        cell.nextChanged = firstChanged;
        lastChanged ??= cell;
        firstChanged = cell;
      }
      throw overflow;
    } finally {
      publishing = false;
    }
    if (sequels.length && !firstChanged) runSequels();
  } while (firstChanged);
}

function markDependents(cell: Cell<unknown>): void {
  for (let link = cell.firstLink; link; link = link.after) markChanged(link.target);
  cell.moved = false;
}

// With all below it checked first, reading a cell goes no further than its own sources.
function readDerived(cell: DerivedCell<unknown>): unknown {
  if (!cell.connected) return cell.current;
  if (lowest < cell.height) checkBelow(cell.height, checkEarly);
  if (early.length) markEarlySources(cell);
  try {
    return cell.read();
  } catch (error) {
    giveUp(cell, error);
    return cell.current;
  }
}

function checkEarly(cell: DerivedCell<unknown>): void {
  early.push(cell);
  cell.early = true;
  try {
    cell.check();
  } catch (error) {
    giveUp(cell, error);
  }
}

/** A check throws only when the stack overflows. If that was the depth of the graph, trying again would not help. */
function giveUp(cell: DerivedCell<unknown>, overflow: unknown): void {
  requireStack();
  cell.fail(overflow);
}

/** Lists the sources that were checked for the sake of `cell`, in the order in which reading it would have reached them. */
function markEarlySources(cell: DerivedCell<unknown>): void {
  const path: [DerivedCell<unknown>, Iterator<Link>][] = [[cell, cell.links.values()]];
  cell.early = false;
  for (let step; (step = path.at(-1));) {
    const source = step[1].next().value?.source as DerivedCell<unknown> | undefined;
    if (!source) markChanged(path.pop()![0]);
    else if (source.early) {
      source.early = false;
      path.push([source, source.links.values()]);
    }
  }
}

/** Lists the cells that no published source led to: those that a rollback or a change of sources has cut off. */
function markRemaining(): void {
  checkBelow(TOP, checkEarly);
  for (const cell of early) {
    if (cell.early) markChanged(cell);
    cell.early = false;
  }
  early.length = 0;
}

function runSequels(): void {
  for (let i = 0; i < sequels.length; i++) {
    const sequel = sequels[i];
    sequels[i] = undefined;
    if (sequel) contain(sequel);
  }
  sequels.length = 0;
}
