import { derive, type ObservableValue } from 'planflow';
import { type Graphs, joinPairs, type Layer, stack } from './graphs.js';
import { createPresenter } from './presenter.js';

type Value = ObservableValue<number>;

/** Derived values with fixed sources. */
export const library: Graphs = {
  chain(length, listener) {
    const { store, dispatch } = createPresenter();
    stack<Value>(store.a, length, (below) => derive(below, (x) => x + 1)).subscribe(listener);
    return () => dispatch({ type: 'one' });
  },
  branches(listeners) {
    const { store, dispatch } = createPresenter();
    listeners.forEach((listener, index) => derive(store.a, (x) => x + index).subscribe(listener));
    return () => dispatch({ type: 'one' });
  },
  lattice(layers, listener) {
    const { store, dispatch } = createPresenter();
    const last = stack<Layer<Value>>([store.a, store.b, store.c, store.d], layers, ([a, b, c, d]) => [
      derive(b, (x) => x),
      derive([a, c], (x, y) => x - y),
      derive([b, d], (x, y) => x + y),
      derive(c, (x) => x),
    ]);
    for (const value of last) value.subscribe(listener);
    return () => dispatch({ type: 'four' });
  },
  tree(states, listener) {
    const { store, dispatch } = createPresenter(states);
    joinPairs<Value>(store.leaves, (left, right) => derive([left, right], (x, y) => x + y)).subscribe(listener);
    return (index) => dispatch({ type: 'leaf', index });
  },
  gate(listeners) {
    const { store, dispatch } = createPresenter();
    const sign = derive(store.a, (x) => Math.sign(x));
    listeners.forEach((listener, index) => derive(sign, (x) => x + index).subscribe(listener));
    return (value) => dispatch({ type: 'set', value });
  },
};
