import { Container } from 'planflow';
import { createRouter, memoryHistory } from 'planflow/router';
import { testPresenter } from 'planflow/testing';
import { newsModule, NewsRepository, NewsRouter, routes } from './news.js';

const article = { id: 'otters', title: 'Otters', body: 'They are back.' };

function start(latest: NewsRepository['latest']) {
  const router = createRouter(routes, memoryHistory());
  const module = newsModule.build(
    new Container().provide(NewsRepository, () => ({ latest })).provide(NewsRouter, () => router),
  );
  const { presenter, interactor } = module.parts;
  const flow = testPresenter(presenter, { interactors: [interactor] });
  module.start();
  return { router, presenter, flow };
}

test('loads the news, and shows the article that the route names', async () => {
  const { router, presenter, flow } = start(async () => [article]);

  await flow.receive('loading');
  await flow.receive('loaded', (state) => {
    state.articles = [article];
    state.status = 'ready';
  });
  await flow.finish();

  router.push('article', { id: 'otters' });
  expect(presenter.viewModel.value).toMatchObject({ title: 'Otters', body: 'They are back.', headlines: [] });
});

test('tells of a failure', async () => {
  const { flow } = start(() => Promise.reject(new Error('Offline')));

  await flow.receive('loading');
  await flow.receive('failed', (state) => (state.status = 'failed'));
  await flow.finish();
});
