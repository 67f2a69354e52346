import { collection, createTranslator, deriveRows, Presenter, Store } from 'planflow';
import { type Card, LIMIT, type Page } from './page.js';

class CardStore extends Store {
  readonly cards = collection((card: Card) => card.id);
}

const translator = createTranslator<{ type: 'loaded'; cards: Card[] } | { type: 'changed'; card: Card }, CardStore>({
  loaded: (action, { cards }) => cards.setAll(action.cards),
  changed: ({ card }, { cards }) => cards.set(card),
});

export const library: Page = (cards, listener) => {
  const { store, dispatch } = new Presenter(new CardStore(), translator);
  dispatch({ type: 'loaded', cards });
  const page = deriveRows(store.cards, {
    where: (card) => card.open,
    orderBy: (a, b) => a.rank - b.rank,
    limit: LIMIT,
  });
  page.ids.subscribe(listener);
  return (card) => dispatch({ type: 'changed', card });
};
