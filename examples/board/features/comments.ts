// A card's comments. They are only read, so they go from the query cache straight to the view.
import { defineModule, derive } from 'planflow';
import { watchInfiniteQuery } from 'planflow/query';
import { filter, skip } from 'rxjs';
import type { CommentPage } from '../entities/board.js';
import { Cards } from './cards.js';
import { Drafts } from './drafts.js';
import { BoardApi, Queries } from './ports.js';

export const commentsModule = defineModule((scope, id: string) => {
  const [api, client] = [scope.get(BoardApi), scope.get(Queries)];
  const cards = scope.use(scope.get(Cards));
  const drafts = scope.use(scope.get(Drafts));
  const draft = drafts.textOf(id);

  const queryKey = ['comments', id];
  const pages = watchInfiniteQuery(client, {
    queryKey,
    queryFn: ({ pageParam, signal }): Promise<CommentPage> => api.comments(id, pageParam, signal),
    initialPageParam: Infinity,
    getNextPageParam: (page) => page.next,
  });

  // The card's count tells of a new comment, whoever wrote it. A fetch that is under way may not have it.
  const count = derive(cards.store.cards.item(id), (card) => card?.comments);
  const newComments = count.pipe(
    filter((count) => count !== undefined),
    skip(1),
  );
  scope.on(newComments, () => client.cancelQueries({ queryKey }).then(() => client.invalidateQueries({ queryKey })));

  return {
    list: derive(pages, ({ data, isPending, isError, isFetching, hasNextPage }) => ({
      comments: data?.pages.flatMap((page) => page.comments) ?? [],
      hint: isPending ? 'Loading…' : isError ? 'The comments could not be loaded.' : '',
      more: isError ? 'Try again' : hasNextPage ? 'Show older comments' : '',
      busy: isFetching,
    })),
    loadMore() {
      const { isError, refetch, fetchNextPage } = pages.value;
      return isError ? refetch() : fetchNextPage({ cancelRefetch: false });
    },
    form: derive([draft, cards.store.commenting], (text, commenting) => ({
      text,
      canSend: !commenting.includes(id) && text.trim() !== '',
    })),
    type: (text: string) => drafts.type({ id, text }),
    async send() {
      const text = draft.value;
      if (text.trim() && (await cards.interactor.comment(id, text)) === 'done') drafts.sent({ id, text });
    },
  };
});

export type CommentsParts = ReturnType<typeof commentsModule.build>['parts'];
