// The derived cells that have a changed source, by height. One that is checked meanwhile stays until its turn.
import type { DerivedCell } from './derived-cell.js';

/** Higher than any cell, and still a small integer to V8. */
export const TOP = 2 ** 30 - 1;

const byHeight: DerivedCell<unknown>[][] = [];
let count = 0;

/** No invalid cell is lower than this. */
export let lowest = TOP;

export function enqueue(cell: DerivedCell<unknown>): void {
  const { height } = cell;
  while (byHeight.length <= height) byHeight.push([]);
  byHeight[height]!.push(cell);
  count++;
  if (height < lowest) lowest = height;
}

/** Calls `check` for each observed, invalid cell below `height`, lowest first, and for those that this invalidates. */
export function checkBelow(height: number, check: (cell: DerivedCell<unknown>) => void): void {
  while (lowest < height) {
    if (!count) return void (lowest = TOP);
    const cells = byHeight[lowest]!;
    if (!cells.length) {
      lowest++;
      continue;
    }
    // It leaves only once it is valid, so that nothing above it is trusted meanwhile, or after a stack overflow.
    const cell = cells[cells.length - 1]!;
    if (cell.invalid && cell.connected) check(cell);
    else {
      cells.pop();
      count--;
    }
  }
}
