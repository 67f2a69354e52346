import {
  collection,
  derive,
  deriveRows,
  type ObservableValue,
  Presenter,
  snapshot,
  state,
  Store,
  undoHistory,
} from 'planflow';
import { expectType } from '../../../../tests/support/types.js';

type Card = { id: string; rank: number };

class Board extends Store {
  readonly cards = collection((card: Card) => card.id);
  readonly selected = state('a');
  readonly history = undoHistory();
  readonly first = deriveRows(this.cards, { orderBy: (a, b) => a.rank - b.rank, limit: 1 });
}
const { store } = new Presenter(new Board(), { translate() {} });

const selected = derive((get) => get(store.cards.item(get(store.selected))), { equals: (a, b) => a?.id === b?.id });
expectType(selected).toBe<ObservableValue<Card | undefined>>(true);
expectType(derive((get) => get(get(store.selected) ? store.selected : store.cards.size)).value).toBe<string | number>(
  true,
);
// @ts-expect-error A collection is no value.
derive((get) => get(store.cards));

const page = deriveRows(
  store.cards,
  derive(state(0), (offset) => ({ where: (card: Card) => card.rank > 0, offset })),
);
expectType(page.ids.value).toBe<readonly string[]>(true);
expectType(store.first.total.value).toBe<number>(true);
// @ts-expect-error The rows have no title.
deriveRows(store.cards, { where: (card) => card.title });
// @ts-expect-error A window is read-only.
page.set({ id: 'a', rank: 0 });

expectType(store.history.canUndo.value).toBe<boolean>(true);
// @ts-expect-error Only a translator undoes.
store.history.undo();
// @ts-expect-error A history is not data.
void snapshot(store).history;
