// Brings derived cells up to date ahead of their turn to be published, lowest first, so that each check is shallow.
//
//   a ─▶ short ───────────▶ sum      `sum` has its turn before `longer`, and would have to search all that is
//   └──▶ long ─▶ longer ─────┘       upstream of it for what has changed.
import type { Cell, Link } from './cell.js';
import type { DerivedCell } from './derived-cell.js';
import { requireStack } from './errors.js';
import { markChanged } from './publication.js';

/** The cells that were checked early in this publication, and have not had their turn. */
const early = new Set<Cell<unknown>>();

/** Checks all that the cells from `first` on lead to. `onHeight` is told when all below some height are up to date. */
export function checkEarly(first: Cell<unknown>, onHeight: (height: number) => void): void {
  const byHeight: Cell<unknown>[][] = [];
  let height = 0;
  let listed = first;
  const add = (cell: Cell<unknown>): void => {
    if (early.has(cell)) return;
    early.add(cell);
    // One that has moved is up to date, but may have risen above its dependents.
    (byHeight[cell.moved ? height : Math.max(height, cell.height)] ??= []).push(cell);
  };
  // A check may put more cells on the list: sources that it is the first to read, or the items of a window.
  const addListed = (): void => {
    while (listed.nextChanged) add((listed = listed.nextChanged));
  };

  early.clear();
  add(first);
  for (addListed(); height < byHeight.length; height++) {
    for (const cell of byHeight[height] ?? []) {
      onHeight(height);
      if (cell.height) check(cell as DerivedCell<unknown>);
      if (cell.moved) for (let link = cell.firstLink; link; link = link.after) add(link.target);
      addListed();
    }
  }
}

function check(cell: DerivedCell<unknown>): void {
  try {
    if (cell.connected) cell.check();
  } catch (overflow) {
    giveUp(cell, overflow);
  }
}

/** Lists the sources that were checked for the sake of `cell`, in the order in which reading it would have reached them. */
export function markEarlySources(cell: DerivedCell<unknown>): void {
  const path: [DerivedCell<unknown>, Iterator<Link>][] = [[cell, cell.links.values()]];
  early.delete(cell);
  for (let step; (step = path.at(-1));) {
    const source = step[1].next().value?.source as DerivedCell<unknown> | undefined;
    if (!source) markChanged(path.pop()![0]);
    else if (source.height && early.delete(source)) path.push([source, source.links.values()]);
  }
}

export function endEarly(): void {
  early.clear();
}

/** A check throws only when the stack overflows. If that was the depth of the graph, trying again would not help. */
export function giveUp(cell: DerivedCell<unknown>, overflow: unknown): unknown {
  requireStack();
  cell.fail(overflow);
  return cell.current;
}
