// The states under both of planflow's kinds of graph.
import { createTranslator, Presenter, state, type State, Store } from 'planflow';

class GraphStore extends Store {
  readonly a = state(0);
  readonly b = state(0);
  readonly c = state(0);
  readonly d = state(0);
  readonly leaves: readonly State<number>[];

  constructor(length: number) {
    super();
    this.leaves = Array.from({ length }, () => state(0));
  }
}

type GraphAction =
  { type: 'one' } | { type: 'four' } | { type: 'leaf'; index: number } | { type: 'set'; value: number };

const add = (target: State<number>, amount: number): void => target.next(target.value + amount);

const translator = createTranslator<GraphAction, GraphStore>({
  one: (_, { a }) => add(a, 1),
  four: (_, { a, b, c, d }) => {
    add(a, 1);
    add(b, 2);
    add(c, 3);
    add(d, 4);
  },
  leaf: ({ index }, { leaves }) => add(leaves[index]!, 1),
  set: ({ value }, { a }) => a.next(value),
});

/** A presenter of four states, and of that many more for a tree. */
export const createPresenter = (leaves = 0): Presenter<GraphAction, GraphStore> =>
  new Presenter(new GraphStore(leaves), translator);
