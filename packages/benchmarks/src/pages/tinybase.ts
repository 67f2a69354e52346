import { createIndexes, createStore } from 'tinybase';
import { LIMIT, type Page } from './page.js';

export const library: Page = (cards, listener) => {
  const store = createStore().setTable(
    'cards',
    Object.fromEntries(cards.map(({ id, rank, open }) => [id, { rank, open }])),
  );
  // An index keeps up faster than a query with a listener for its sorted ids.
  const indexes = createIndexes(store).setIndexDefinition(
    'open',
    'cards',
    (getCell) => (getCell('open') ? 'open' : []),
    'rank',
  );
  const read = (): string[] => indexes.getSliceRowIds('open', 'open').slice(0, LIMIT);
  let page = read();
  // An index has no limit, so its listener also hears of changes behind the page.
  indexes.addSliceRowIdsListener('open', 'open', () => {
    const ids = read();
    if (ids.some((id, index) => id !== page[index])) listener((page = ids).map(Number));
  });
  return ({ id, rank, open }) => store.setRow('cards', String(id), { rank, open });
};
