import {
  configureStore,
  createSelector,
  createSlice,
  lruMemoize,
  type PayloadAction,
  type Store,
} from '@reduxjs/toolkit';
import { callAll, type Library, type Row } from '../library.js';

const numbers = createSlice({
  name: 'numbers',
  initialState: { a: 0, b: 0 },
  reducers: {
    one: (draft) => void draft.a++,
    both(draft) {
      draft.a += 1;
      draft.b += 2;
    },
  },
});

export function createRowStore(rows: Row[]): { store: Store<Row[]>; bump: (ids: number[]) => void } {
  const { reducer, actions } = createSlice({
    name: 'rows',
    initialState: rows,
    reducers: { bumped: (draft, { payload }: PayloadAction<number[]>) => payload.forEach((id) => draft[id]!.count++) },
  });
  const store = configureStore({ reducer, devTools: false });
  return { store, bump: (ids: number[]) => void store.dispatch(actions.bumped(ids)) };
}

export const library: Library = {
  counter(listeners) {
    const store = configureStore({ reducer: numbers.reducer, devTools: false });
    for (const listener of listeners) store.subscribe(() => listener(store.getState().a));
    return () => store.dispatch(numbers.actions.one());
  },
  diamond(listener) {
    const store = configureStore({ reducer: numbers.reducer, devTools: false });
    type Numbers = ReturnType<typeof store.getState>;
    const inputs = [({ a }: Numbers) => a, ({ b }: Numbers) => b] as const;
    // The default memoizer keeps a result for every number that it has seen, which is slower here.
    const options = { memoize: lruMemoize, argsMemoize: lruMemoize };
    const left = createSelector([...inputs], (a, b) => a + b, options);
    const right = createSelector([...inputs], (a, b) => b - a, options);
    const top = createSelector([left, right], (x, y) => x + y, options);
    store.subscribe(() => listener(top(store.getState())));
    return () => store.dispatch(numbers.actions.both());
  },
  rows(rows, listener) {
    const { store, bump } = createRowStore(rows);
    const stops = store.getState().map((seen, id) =>
      store.subscribe(() => {
        const row = store.getState()[id]!;
        if (row !== seen) listener((seen = row).count);
      }),
    );
    return { bump: (id) => bump([id]), release: callAll(stops) };
  },
};
