// A card's page. It opens at once, since the board has the card already. Only the comments are fetched.
import { defineModule, derive } from 'planflow';
import { columnNamed, columns } from '../entities/card.js';
import { userNamed, users } from '../entities/user.js';
import { Cards } from './cards.js';
import { commentsModule } from './comments.js';
import { Editors } from './editor.js';
import { Filter } from './filter.js';

export const cardPageModule = defineModule((scope, id: string) => {
  const { store, interactor, query } = scope.use(scope.get(Cards));
  const { links } = scope.use(scope.get(Filter));
  const whyMissing = derive(query, ({ isFetching, isError }) => {
    if (isFetching) return 'Loading…';
    return isError ? 'The card could not be loaded.' : 'There is no such card.';
  });

  return {
    editor: scope.use(scope.get(Editors)).editorOf(id),
    comments: scope.own(commentsModule.build(scope, id)).parts,
    viewModel: derive([store.cards.item(id), whyMissing, links], (card, whyMissing, { board }) => ({
      card,
      hint: card ? '' : whyMissing,
      close: board,
      columns,
      users,
    })),
    assign: (name: string) => interactor.change(id, { assignee: userNamed(name) }),
    moveTo(name: string) {
      const column = columnNamed(name);
      if (column) interactor.change(id, { column });
    },
  };
});
