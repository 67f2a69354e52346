// Tells the listeners of all that has changed: the written cells in the order of their writes, then what is derived
// from them, nearest first, and then the events.
//
// This runs for every value of every action. So it compares with `undefined` and `true`, which V8 does in one
// instruction, where a test for truth takes a dozen.
import type { Cell } from './cell.js';
import type { DerivedCell } from './derived-cell.js';
import { checkEarly, endEarly, markEarlySources, giveUp } from './early-checks.js';
import { containIfRoom } from './errors.js';
import { same } from './same.js';

/** Higher than any cell, and still a small integer to V8. */
const TOP = 2 ** 30 - 1;

// The changed cells, in order, linked through the cells themselves: an action allocates nothing here.
export let firstChanged: Cell<unknown> | undefined;
let lastChanged: Cell<unknown> | undefined;
/** Whether no cell on the list is lower than the one before it. */
let rising = true;
/** The cell that a stack overflow struck after it had left the list. */
let interrupted: Cell<unknown> | undefined;

/** Every observed cell that is lower than this is up to date. */
export let lowest = TOP;

/** Whether the values are being published. No write can come before that ends. */
export let publishing = false;

/** What follows the values. One that is taken back leaves a gap. */
const sequels: ((() => void) | undefined)[] = [];

/** Puts `cell` on the list of those to publish. */
export function markChanged(cell: Cell<unknown>): void {
  if (cell.height === 0) lowest = 0;
  if (cell.changed === true) return;
  cell.changed = true;
  if (lastChanged === undefined) firstChanged = cell;
  else appendAfter(lastChanged, cell);
  lastChanged = cell;
}

function appendAfter(last: Cell<unknown>, cell: Cell<unknown>): void {
  if (cell.height < last.height) rising = false;
  last.nextChanged = cell;
}

/** Notes that an observed cell has another height, so that the order of the list says nothing. */
export function markUneven(): void {
  rising = false;
}

/**
 * Calls `sequel` once the changed values have reached their subscribers, and again if the stack had no room for it. The
 * function that it returns takes that back.
 */
export function afterValues(sequel: () => void): () => void {
  const place = sequels.push(sequel) - 1;
  return () => (sequels[place] = undefined);
}

/** It throws only if the stack is nearly full. The next call then goes on where this one stopped. */
export function publish(): void {
  publishValues();
  while (sequels.length > 0) {
    runSequels();
    publishValues();
  }
}

function publishValues(): void {
  if (interrupted !== undefined) {
    markChanged(interrupted);
    interrupted = undefined;
  }
  let cell;
  publishing = true;
  try {
    while ((cell = firstChanged) !== undefined) {
      const value = cell.height === 0 ? cell.read() : readInTurn(cell as DerivedCell<unknown>);
      take(cell);
      if (cell.moved === true && cell.firstLink !== undefined) markDependents(cell, value);
      cell.moved = false;
      cell.publish(value);
    }
  } catch (overflow) {
    publishing = false;
    interrupted = cell;
    throw overflow;
  }
  publishing = false;
  if (rising === false) endEarly();
  rising = true;
  lowest = TOP;
}

/** Takes the first cell off the list. */
function take(cell: Cell<unknown>): void {
  firstChanged = cell.nextChanged;
  if (firstChanged === undefined) lastChanged = undefined;
  cell.before = cell.nextChanged = undefined;
  cell.changed = false;
}

function markDependents(cell: Cell<unknown>, value: unknown): void {
  for (let link = cell.firstLink; link !== undefined; link = link.after) {
    const { target } = link;
    if (target.changed === true) continue;
    // A write that was put back leads nowhere. A derived cell's dependents may have been checked early.
    if (cell.height > 0 || target.moved === true || !same(link.seen, value)) markChanged(target);
  }
}

// While the list rises, all that is lower than its first cell is up to date, so reading that cell goes no further than
// its own sources. Where a path takes a short cut, the cells that remain are first checked in order of height.
function readInTurn(cell: DerivedCell<unknown>): unknown {
  if (cell.connected === false) return cell.current;
  if (rising === true) lowest = cell.height;
  else {
    if (lowest !== TOP) checkEarly(cell, (height) => (lowest = height));
    lowest = TOP;
    markEarlySources(cell);
  }
  try {
    return cell.readInTurn();
  } catch (overflow) {
    return giveUp(cell, overflow);
  }
}

function runSequels(): void {
  for (let i = 0; i < sequels.length; i++) {
    const sequel = sequels[i];
    if (sequel) containIfRoom(sequel);
    sequels[i] = undefined;
  }
  sequels.length = 0;
}
