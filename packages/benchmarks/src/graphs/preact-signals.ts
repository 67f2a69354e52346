import { batch, computed, effect, type ReadonlySignal, signal } from '@preact/signals-core';
import { type Graphs, joinPairs, type Layer, stack } from './graphs.js';

export const library: Graphs = {
  chain(length, listener) {
    const source = signal(0);
    const last = stack<ReadonlySignal<number>>(source, length, (below) => computed(() => below.value + 1));
    effect(() => listener(last.value));
    return () => source.value++;
  },
  branches(listeners) {
    const source = signal(0);
    listeners.forEach((listener, index) => {
      const branch = computed(() => source.value + index);
      effect(() => listener(branch.value));
    });
    return () => source.value++;
  },
  lattice(layers, listener) {
    const sources = [signal(0), signal(0), signal(0), signal(0)] as const;
    const last = stack<Layer<ReadonlySignal<number>>>(sources, layers, ([a, b, c, d]) => [
      computed(() => b.value),
      computed(() => a.value - c.value),
      computed(() => b.value + d.value),
      computed(() => c.value),
    ]);
    for (const value of last) effect(() => listener(value.value));
    return () => batch(() => sources.forEach((source, index) => (source.value += index + 1)));
  },
  tree(length, listener) {
    const leaves = Array.from({ length }, () => signal(0));
    const total = joinPairs<ReadonlySignal<number>>(leaves, (left, right) => computed(() => left.value + right.value));
    effect(() => listener(total.value));
    return (index) => {
      const leaf = leaves[index]!;
      leaf.value++;
    };
  },
  gate(listeners) {
    const source = signal(0);
    const sign = computed(() => Math.sign(source.value));
    listeners.forEach((listener, index) => {
      const dependent = computed(() => sign.value + index);
      effect(() => listener(dependent.value));
    });
    return (value) => (source.value = value);
  },
};
