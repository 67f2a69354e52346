// Which cards show. The URL is the only place that keeps this, so a link, a reload and the back button all work.
import { createTranslator, defineModule, derive, Interactor, Presenter, state, Store, token } from 'planflow';
import { link } from '../../shared/link.js';
import type { Card } from '../entities/card.js';
import { userNamed, users } from '../entities/user.js';
import { BoardRouter } from './ports.js';

type FilterAction = { type: 'typed'; text: string };

class FilterStore extends Store {
  /** The search that has not reached the URL yet. */
  readonly typed = state<string | null>(null);
}

const translator = createTranslator<FilterAction, FilterStore>({
  typed: ({ text }, { typed }) => typed.next(text),
});

class FilterInteractor extends Interactor<FilterAction, BoardRouter> {
  // The text shows at once as a guess, which leaves when the URL has it.
  readonly search = this.task((_, text: string) => this.#go('replace', { q: text || undefined }), {
    debounce: 200,
    optimistic: (text) => ({ type: 'typed', text }),
  });

  readonly assignTo = (name: string): void => this.#go('push', { assignee: name || undefined });

  #go(how: 'push' | 'replace', change: { q?: string; assignee?: string }): void {
    const router = this.dependencies;
    const route = router.current.value;
    const query = { ...route?.query, ...change };
    if (route?.name === 'card') router[how]('card', route.params, query);
    else router[how]('board', {}, query);
  }
}

export const filterModule = defineModule((scope) => {
  const router = scope.get(BoardRouter);
  const presenter = new Presenter(new FilterStore(), translator);
  const { search, assignTo } = scope.own(new FilterInteractor(presenter, router));

  // Each stays the same when a card opens, so that the columns are not filtered again.
  const q = derive(router.current, (route) => route?.query.q);
  const assignee = derive(router.current, (route) => userNamed(route?.query.assignee) ?? undefined);

  return {
    search,
    assignTo,
    viewModel: derive([presenter.store.typed, q, assignee], (typed, q = '', assignee) => ({
      text: typed ?? q,
      choices: ['', ...users].map((name) => ({ name, label: name || 'Everyone', chosen: name === (assignee ?? '') })),
    })),
    matches: derive([q, assignee], (q = '', assignee) => {
      const wanted = q.trim().toLowerCase();
      return (card: Card) =>
        (!assignee || card.assignee === assignee) &&
        (!wanted || `${card.id} ${card.title}`.toLowerCase().includes(wanted));
    }),
    /** Links that keep the filter. */
    links: derive([q, assignee], (q, assignee) => {
      const query = { q, assignee };
      return {
        board: link(router.href('board', {}, query), () => router.push('board', {}, query)),
        card: (id: string) => link(router.href('card', { id }, query), () => router.push('card', { id }, query)),
      };
    }),
  };
});

export const Filter = token<ReturnType<typeof filterModule.build>>('Filter');
