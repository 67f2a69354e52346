// The screen of a user who is logged in. It puts the other features together.
import { defineModule, derive } from 'planflow';
import { columns as names } from '../entities/card.js';
import { Cards } from './cards.js';
import { columnModule } from './column.js';
import { Editors } from './editor.js';
import { Filter } from './filter.js';
import { noticesModule } from './notices.js';
import { BoardRouter, CurrentLogin } from './ports.js';
import { Session } from './session.js';

export type Direction = 'up' | 'down' | 'left' | 'right';

export const boardModule = defineModule((scope) => {
  const { store, interactor, query } = scope.use(scope.get(Cards));
  const filter = scope.use(scope.get(Filter));
  scope.use(scope.get(Editors)); // So that a save goes on when its card's page closes.
  const notices = scope.own(noticesModule.build(scope)).parts;
  const columns = names.map((name) => scope.own(columnModule.build(scope, name)).parts);
  const openId = derive(scope.get(BoardRouter).current, (route) => (route?.name === 'card' ? route.params.id : null));

  return {
    login: scope.get(CurrentLogin),
    logOut: scope.get(Session).parts.logOut,
    filter,
    notices,
    columns,
    openId,
    status: derive([query, store.live], ({ isFetching, isError }, live) => {
      if (isFetching) return 'Loading…';
      if (isError) return 'Not loaded';
      return live ? 'Live' : 'Connecting…';
    }),
    reload: () => query.value.refetch(),
    large: store.large,
    resize: interactor.resize,
    hangUp: interactor.hangUp,

    /** What one card shows. It follows only that card, so no other change renders it. */
    tile(id: string) {
      const isOpen = derive(openId, (open) => open === id);
      return derive(
        [store.cards.item(id), filter.links, isOpen],
        (card, links, isOpen) => card && { ...card, link: links.card(id), isOpen },
      );
    },

    drop: (id: string, column: number, gap: number) => columns[column]?.drop(id, gap),

    /** Moves a card by one place, as the arrow keys do. */
    step(id: string, direction: Direction) {
      const column = columns.findIndex(({ viewModel }) => viewModel.value.ids.includes(id));
      const row = columns[column]?.viewModel.value.ids.indexOf(id);
      if (row === undefined) return;
      if (direction === 'up') columns[column]?.drop(id, row - 1);
      else if (direction === 'down') columns[column]?.drop(id, row + 2);
      else columns[direction === 'left' ? column - 1 : column + 1]?.drop(id, row);
    },
  };
});

export type BoardParts = ReturnType<typeof boardModule.build>['parts'];
