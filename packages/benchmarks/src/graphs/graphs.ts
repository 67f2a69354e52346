import type { Listener } from '../library.js';

/** One library's way to build each graph. States start at 0, and the functions that these return each perform one action. */
export interface Graphs {
  /** Adds 1 to a state. Each link adds 1 to the one before it, and the listener hears the last. */
  chain(length: number, listener: Listener): () => void;
  /** Adds 1 to a state. Each listener hears a derived value of its own: the state plus the listener's index. */
  branches(listeners: Listener[]): () => void;
  /**
   * Adds 1, 2, 3 and 4 to four states. Each layer makes `[b, a - c, b + d, c]` of the `[a, b, c, d]` below it, as in
   * the cellx benchmark. The listener hears each value of the last layer.
   */
  lattice(layers: number, listener: Listener): () => void;
  /** Adds 1 to one of the states, which are summed in pairs up to one total. The listener hears that. */
  tree(states: number, listener: Listener): (index: number) => void;
  /** Sets a state, whose sign is derived. Each listener hears a derived value of its own: the sign plus its index. */
  gate(listeners: Listener[]): (value: number) => void;
}

/** A layer of the lattice. */
export type Layer<T> = readonly [T, T, T, T];

/** Applies `next` to its own result, that many times. */
export function stack<T>(first: T, times: number, next: (below: T) => T): T {
  let top = first;
  for (let i = 0; i < times; i++) top = next(top);
  return top;
}

/** Joins the two halves of `leaves`, and so on down: a balanced tree. */
export function joinPairs<T>(leaves: readonly T[], join: (left: T, right: T) => T): T {
  if (leaves.length === 1) return leaves[0]!;
  const half = leaves.length >> 1;
  return join(joinPairs(leaves.slice(0, half), join), joinPairs(leaves.slice(half), join));
}
