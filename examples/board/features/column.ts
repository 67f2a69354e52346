// One column: a window on the cards that holds only those in view, however many there are.
import { createTranslator, defineModule, derive, deriveRows, Presenter, state, Store } from 'planflow';
import { skip } from 'rxjs';
import { byRank, type Card, type Column, rankBetween } from '../entities/card.js';
import { Cards } from './cards.js';
import { Filter } from './filter.js';

type ColumnAction = { type: 'scrolled'; offset: number; limit: number };

class ColumnStore extends Store {
  readonly offset = state(0);
  readonly limit = state(12);
}

const translator = createTranslator<ColumnAction, ColumnStore>({
  scrolled: (action, { offset, limit }) => {
    offset.next(action.offset);
    limit.next(action.limit);
  },
});

export const columnModule = defineModule((scope, column: Column) => {
  const cards = scope.use(scope.get(Cards));
  const filter = scope.use(scope.get(Filter));
  const { store, dispatch } = new Presenter(new ColumnStore(), translator);

  // Apart from the query, so that scrolling keeps the same function and nothing is sorted again.
  const where = derive(filter.matches, (matches) => (card: Card) => card.column === column && matches(card));
  const rows = deriveRows(
    cards.store.cards,
    derive([where, store.offset, store.limit], (where, offset, limit) => ({ where, orderBy: byRank, offset, limit })),
  );
  const isLoaded = derive(cards.store.revision, (revision) => revision > 0);

  return {
    name: column,
    viewModel: derive([rows.ids, rows.total, store.offset, isLoaded], (ids, total, offset, isLoaded) => ({
      ids,
      total,
      offset,
      count: isLoaded ? total.toLocaleString('en') : '',
      isEmpty: isLoaded && total === 0,
    })),
    /** Emits when the filter changes, which makes this another list. */
    refiltered: filter.matches.pipe(skip(1)),
    show: (offset: number, limit: number) => dispatch({ type: 'scrolled', offset, limit }),
    /** Moves a card into a gap between the cards in view. Gap 0 is above the first. */
    drop(id: string, gap: number) {
      const shown = rows.all.value;
      const at = Math.max(0, Math.min(gap, shown.length));
      const [above, below] = [shown[at - 1], shown[at]];
      if (above?.id === id || below?.id === id) return;
      const rank = rankBetween(above, below);
      // A reorder names no column, or it would undo another user's move.
      cards.interactor.change(id, cards.store.cards.get(id)?.column === column ? { rank } : { column, rank });
    },
  };
});

export type ColumnParts = ReturnType<typeof columnModule.build>['parts'];
