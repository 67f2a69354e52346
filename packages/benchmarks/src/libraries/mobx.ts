import { action, autorun, computed, observable } from 'mobx';
import { callAll, type Library } from '../library.js';

export const library: Library = {
  counter(listeners) {
    const count = observable.box(0);
    for (const listener of listeners) autorun(() => listener(count.get()));
    return action(() => count.set(count.get() + 1));
  },
  diamond(listener) {
    const [a, b] = [observable.box(0), observable.box(0)];
    const left = computed(() => a.get() + b.get());
    const right = computed(() => b.get() - a.get());
    const top = computed(() => left.get() + right.get());
    autorun(() => listener(top.get()));
    return action(() => {
      a.set(a.get() + 1);
      b.set(b.get() + 2);
    });
  },
  rows(rows, listener) {
    const byId = new Map(rows.map((row) => [row.id, observable(row)]));
    const stops = [...byId.values()].map((row) => autorun(() => listener(row.count)));
    return { bump: action((id: number) => void byId.get(id)!.count++), release: callAll(stops) };
  },
};
