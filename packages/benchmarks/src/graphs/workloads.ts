// The workloads of derived values.
import { check, createListener, time, visitor, type Workloads } from '../measure.js';
import { type Graphs, type Layer, stack } from './graphs.js';

export const workloads: Workloads<Graphs> = {
  chain: (graphs, length) => time(graphs.chain(length, createListener()), 1, (nth) => nth + length),

  branches: (graphs, length) =>
    time(graphs.branches(Array.from({ length }, createListener)), length, (nth, index) => nth + index),

  lattice(graphs, layers) {
    // The layers are linear, so each action adds the same to the last one.
    const steps = stack<Layer<number>>([1, 2, 3, 4], layers, ([a, b, c, d]) => [b, a - c, b + d, c]);
    return time(graphs.lattice(layers, createListener()), 4, (nth, index) => nth * steps[index]!);
  },

  tree(graphs, states) {
    const bump = graphs.tree(states, createListener());
    const nextIndex = visitor(states);
    return time(
      () => bump(nextIndex()),
      1,
      (nth) => nth,
    );
  },

  /** Nobody may hear the timed actions. A change of sign before and after them shows that all were listening. */
  async gate(graphs, length) {
    const set = graphs.gate(Array.from({ length }, createListener));
    const valuesAt = (sign: number): number[] => Array.from({ length }, (_, index) => sign + index);
    let value = 1;
    check(() => set(value), valuesAt(1));
    const nanoseconds = await time(
      () => set(++value),
      0,
      () => 0,
    );
    check(() => set(-1), valuesAt(-1));
    return nanoseconds;
  },
};
