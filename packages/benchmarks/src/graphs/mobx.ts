import { action, autorun, computed, observable } from 'mobx';
import { type Graphs, joinPairs, type Layer, stack } from './graphs.js';

type Readable = { get(): number };

export const library: Graphs = {
  chain(length, listener) {
    const source = observable.box(0);
    const last = stack<Readable>(source, length, (below) => computed(() => below.get() + 1));
    autorun(() => listener(last.get()));
    return action(() => source.set(source.get() + 1));
  },
  branches(listeners) {
    const source = observable.box(0);
    listeners.forEach((listener, index) => {
      const branch = computed(() => source.get() + index);
      autorun(() => listener(branch.get()));
    });
    return action(() => source.set(source.get() + 1));
  },
  lattice(layers, listener) {
    const sources = [observable.box(0), observable.box(0), observable.box(0), observable.box(0)] as const;
    const last = stack<Layer<Readable>>(sources, layers, ([a, b, c, d]) => [
      computed(() => b.get()),
      computed(() => a.get() - c.get()),
      computed(() => b.get() + d.get()),
      computed(() => c.get()),
    ]);
    for (const value of last) autorun(() => listener(value.get()));
    return action(() => sources.forEach((source, index) => source.set(source.get() + index + 1)));
  },
  tree(length, listener) {
    const leaves = Array.from({ length }, () => observable.box(0));
    const total = joinPairs<Readable>(leaves, (left, right) => computed(() => left.get() + right.get()));
    autorun(() => listener(total.get()));
    return action((index: number) => {
      const leaf = leaves[index]!;
      leaf.set(leaf.get() + 1);
    });
  },
  gate(listeners) {
    const source = observable.box(0);
    const sign = computed(() => Math.sign(source.get()));
    listeners.forEach((listener, index) => {
      const dependent = computed(() => sign.get() + index);
      autorun(() => listener(dependent.get()));
    });
    return action((value: number) => source.set(value));
  },
};
