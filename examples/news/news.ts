// A textbook VIPER module. The View is NewsView.vue; the rest is here, in the order of the acronym.
import { createTranslator, defineModule, derive, Interactor, Presenter, state, Store, token } from 'planflow';
import type { Router } from 'planflow/router';
import { transfer } from 'planflow/ssr';
import { inspect } from '../shared/inspect.js';
import { link } from '../shared/link.js';

// Interactor

export interface NewsRepository {
  latest(signal: AbortSignal): Promise<Article[]>;
}
export const NewsRepository = token<NewsRepository>('NewsRepository');

export type NewsAction = { type: 'loading' } | { type: 'loaded'; articles: Article[] } | { type: 'failed' };

export class NewsInteractor extends Interactor<NewsAction, { news: NewsRepository }> {
  readonly load = this.task(
    async ({ dispatch, signal }) => {
      dispatch({ type: 'loading' });
      dispatch({ type: 'loaded', articles: await this.dependencies.news.latest(signal) });
    },
    { concurrency: 'latest', onError: () => ({ type: 'failed' }) },
  );
}

// Presenter, with the store that it owns and the translator that writes to it

export class NewsStore extends Store {
  readonly status = state<'ready' | 'loading' | 'failed'>('loading');
  readonly articles = state<Article[]>([]);
}

export const newsTranslator = createTranslator<NewsAction, NewsStore>({
  loading: (_, store) => store.status.next('loading'),
  loaded: ({ articles }, store) => {
    store.articles.next(articles);
    store.status.next('ready');
  },
  failed: (_, store) => store.status.next('failed'),
});

export class NewsPresenter extends Presenter<NewsAction, NewsStore> {
  readonly viewModel;

  constructor(router: NewsRouter) {
    super(new NewsStore(), newsTranslator);
    this.viewModel = derive([this.store.status, this.store.articles, router.current], (status, articles, route) => {
      const article = articles.find(({ id }) => route?.name === 'article' && id === route.params.id);
      const isList = route?.name === 'list';
      return {
        title: article?.title ?? 'Local news',
        body: article?.body ?? '',
        notice: {
          loading: 'Loading…',
          failed: 'The news could not be loaded.',
          ready: isList || article ? '' : 'There is no such article.',
        }[status],
        canRetry: status === 'failed',
        back: isList ? null : link(router.href('list'), () => router.push('list')),
        headlines: (isList ? articles : []).map(({ id, title }) => ({
          title,
          ...link(router.href('article', { id }), () => router.push('article', { id })),
        })),
      };
    });
  }
}

// Entity

export interface Article {
  readonly id: string;
  readonly title: string;
  readonly body: string;
}

// Router

export const routes = { list: '/', article: '/articles/:id' } as const;
export type NewsRouter = Router<typeof routes>;
export const NewsRouter = token<NewsRouter>('NewsRouter');

// The builder

export const newsModule = defineModule((scope) => {
  const presenter = new NewsPresenter(scope.get(NewsRouter));
  inspect(scope, 'News', presenter);
  const interactor = scope.own(new NewsInteractor(presenter, { news: scope.get(NewsRepository) }));
  // It loads on start, unless a server has done so.
  transfer(scope, presenter.store, ['status', 'articles'], interactor.load);
  return { presenter, interactor };
});
