import { derive, type ObservableValue } from 'planflow';
import { type Graphs, joinPairs, type Layer, stack } from './graphs.js';
import { createPresenter } from './presenter.js';

type Value = ObservableValue<number>;

/** Derived values that find their sources with `get`. */
export const library: Graphs = {
  chain(length, listener) {
    const { store, dispatch } = createPresenter();
    stack<Value>(store.a, length, (below) => derive((get) => get(below) + 1)).subscribe(listener);
    return () => dispatch({ type: 'one' });
  },
  branches(listeners) {
    const { store, dispatch } = createPresenter();
    listeners.forEach((listener, index) => derive((get) => get(store.a) + index).subscribe(listener));
    return () => dispatch({ type: 'one' });
  },
  lattice(layers, listener) {
    const { store, dispatch } = createPresenter();
    const last = stack<Layer<Value>>([store.a, store.b, store.c, store.d], layers, ([a, b, c, d]) => [
      derive((get) => get(b)),
      derive((get) => get(a) - get(c)),
      derive((get) => get(b) + get(d)),
      derive((get) => get(c)),
    ]);
    for (const value of last) value.subscribe(listener);
    return () => dispatch({ type: 'four' });
  },
  tree(states, listener) {
    const { store, dispatch } = createPresenter(states);
    joinPairs<Value>(store.leaves, (left, right) => derive((get) => get(left) + get(right))).subscribe(listener);
    return (index) => dispatch({ type: 'leaf', index });
  },
  gate(listeners) {
    const { store, dispatch } = createPresenter();
    const sign = derive((get) => Math.sign(get(store.a)));
    listeners.forEach((listener, index) => derive((get) => get(sign) + index).subscribe(listener));
    return (value) => dispatch({ type: 'set', value });
  },
};
