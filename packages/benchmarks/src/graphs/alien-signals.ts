import { computed, effect, endBatch, signal, startBatch } from 'alien-signals';
import { type Graphs, joinPairs, type Layer, stack } from './graphs.js';

export const library: Graphs = {
  chain(length, listener) {
    const source = signal(0);
    const last = stack<() => number>(source, length, (below) => computed(() => below() + 1));
    effect(() => listener(last()));
    return () => source(source() + 1);
  },
  branches(listeners) {
    const source = signal(0);
    listeners.forEach((listener, index) => {
      const branch = computed(() => source() + index);
      effect(() => listener(branch()));
    });
    return () => source(source() + 1);
  },
  lattice(layers, listener) {
    const sources = [signal(0), signal(0), signal(0), signal(0)] as const;
    const last = stack<Layer<() => number>>(sources, layers, ([a, b, c, d]) => [
      computed(() => b()),
      computed(() => a() - c()),
      computed(() => b() + d()),
      computed(() => c()),
    ]);
    for (const value of last) effect(() => listener(value()));
    return () => {
      startBatch();
      sources.forEach((source, index) => source(source() + index + 1));
      endBatch();
    };
  },
  tree(length, listener) {
    const leaves = Array.from({ length }, () => signal(0));
    const total = joinPairs<() => number>(leaves, (left, right) => computed(() => left() + right()));
    effect(() => listener(total()));
    return (index) => {
      const leaf = leaves[index]!;
      leaf(leaf() + 1);
    };
  },
  gate(listeners) {
    const source = signal(0);
    const sign = computed(() => Math.sign(source()));
    listeners.forEach((listener, index) => {
      const dependent = computed(() => sign() + index);
      effect(() => listener(dependent()));
    });
    return (value) => source(value);
  },
};
