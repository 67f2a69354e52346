import { createRouter, memoryHistory, reactRouterHistory, vueRouterHistory } from 'planflow/router';
import { createMemoryRouter } from 'react-router';
import { nextTurn } from 'test-support';
import * as VueRouter from 'vue-router';

const read = (routes, url) => createRouter(routes, memoryHistory(url)).current.value;

describe('a router on its own', () => {
  test('prefers fixed text to a parameter, however many optional ones follow', () => {
    const router = createRouter({ page: '/:slug', books: '/books/:id?' }, memoryHistory());
    router.push('books');
    expect(router.current.value.name).toBe('books');
    router.push('page', { slug: 'books' });
    expect(router.current.value).toMatchObject({ name: 'page', params: { slug: 'books' } });
  });

  test.each([
    [{ localized: '/:lang?', home: '/' }, '/', 'home'],
    [{ list: '/books', book: '/books/:id?' }, '/books', 'list'],
    [{ edit: '/:kind/edit', book: '/books/:id' }, '/books/edit', 'edit'],
    [{ book: '/books/:id', edit: '/:kind/edit' }, '/books/edit', 'book'],
  ])('takes fewer parameters, then the first, where the real routers differ: %j', (routes, url, name) => {
    expect(read(routes, url).name).toBe(name);
  });

  test.each([
    ['new', '/p/%6Eew'],
    ['café', '/p/%63af%C3%A9'],
    ['été', '/p/%C3%A9%74%C3%A9'],
    ['CAFÉ', '/p/CAF%C3%89'],
    ['a@b', '/p/a%40b'],
    ['~new', '/p/~new'],
    ['..', '/p/~..'],
  ])('has a lasting URL for the value %s beside fixed text', (id, url) => {
    const routes = { product: '/p/:id', a: '/p/new', b: '/p/café', c: '/p/été', d: '/p/a@b' };
    expect(createRouter(routes, memoryHistory()).href('product', { id })).toBe(url);
    expect(read(routes, url)).toEqual({ name: 'product', params: { id }, query: {} });
  });

  test('matches fixed text that a browser has encoded in part', () => {
    expect(read({ list: '/[é]' }, '/[%C3%A9]').name).toBe('list');
  });

  test('replaces half of a surrogate pair', () => {
    expect(createRouter({ product: '/p/:id' }, memoryHistory()).href('product', { id: '\uD83D' })).toBe('/p/%EF%BF%BD');
  });

  test.each([
    [
      { to: '/cars/:make?/:year?' },
      { year: 2020 },
      'No URL leads to the route "to" with {"year":"2020"}: "/cars/2020" leads to "to" with {"make":"2020"}. Optional parameters fill from the left',
    ],
    [{ book: '/books/:id?', to: '/books' }, {}, '"/books" leads to "book" with {}. Give the route fixed text'],
    [{ first: '/p/:id', to: '/p/:slug' }, { slug: 'a' }, '"/p/a" leads to "first" with {"id":"a"}.'],
    [{ japan: '/日本', to: '/:slug' }, { slug: '日本' }, 'leads to "japan" with {}.'],
  ])('refuses to build a URL that would lead elsewhere, and stays: %j', (routes, params, message) => {
    const history = memoryHistory('/start');
    const router = createRouter(routes, history);
    for (const method of ['push', 'replace', 'href']) expect(() => router[method]('to', params)).toThrow(message);
    expect(history.url()).toBe('/start');
  });
});

const routes = { home: '/', product: '/p/:id', fresh: '/p/new', menu: '/café' };

describe('over React Router', () => {
  function open(pages = Object.entries(routes).map(([id, path]) => ({ id, path }))) {
    const app = createMemoryRouter(pages);
    const router = createRouter(routes, { ...reactRouterHistory(app) });
    return { app, router, both: () => [app.state.matches.at(-1).route.id, router.current.value?.name] };
  }

  test('a value that it would take for fixed text is refused', () => {
    expect(() => open().router.push('product', { id: 'new' })).toThrow('"/p/new" leads to "fresh"');
  });

  test.each([
    ['/p/%6Eew', 'fresh'],
    ['/p/7//', 'product'],
    ['/p/%', 'product'],
    ['/café', 'menu'],
    ['/caf%C3%A9', 'menu'],
  ])('%s is %s, on the screen and in `current`', async (url, name) => {
    jest.spyOn(console, 'warn').mockImplementation(() => {});
    const { app, both } = open();
    await app.navigate(url);
    expect(both()).toEqual([name, name]);
  });

  test('routes that it lacks are told apart within its page, until it gains them', async () => {
    const { app, router, both } = open([{ path: '/' }, { id: 'page', path: '/p/:productId' }]);
    await nextTurn(router.push('fresh'));
    expect(both()).toEqual(['page', 'fresh']);
    await nextTurn(router.push('product', { id: 'new' }));
    expect(both()).toEqual(['page', 'product']);
    app.patchRoutes(null, [{ path: '/p/new' }]);
    expect(() => router.href('product', { id: 'new' })).toThrow('leads to "fresh"');
  });
});

describe('over Vue Router', () => {
  function open(menu) {
    const pages = Object.entries(routes).map(([name, path]) => ({ name, path, component: {} }));
    Object.assign(pages.at(-1), menu);
    const app = VueRouter.createRouter({ history: VueRouter.createMemoryHistory(), routes: pages });
    const router = createRouter(routes, vueRouterHistory(app));
    return { app, router, both: () => [app.currentRoute.value.name, router.current.value?.name] };
  }

  test.each(['/café', '/caf%C3%A9'])('fixed text is built as its table spells it: %s', async (path) => {
    const warn = jest.spyOn(console, 'warn');
    const { router, both } = open({ path });
    await nextTurn(router.push('menu'));
    expect(both()).toEqual(['menu', 'menu']);
    expect(warn).not.toHaveBeenCalled();
  });

  test.each(['/café', '/caf%C3%A9'])('%s matches a route with an encoded alias', async (url) => {
    const { app, both } = open({ alias: encodeURI(routes.menu) });
    await app.push(url);
    expect(both()).toEqual(['menu', 'menu']);
  });

  test('a value may read the same as fixed text', async () => {
    const { app, router, both } = open();
    await nextTurn(router.push('product', { id: 'new' }));
    expect(both()).toEqual(['product', 'product']);
    expect([app.currentRoute.value.params, router.current.value.params]).toEqual([{ id: 'new' }, { id: 'new' }]);
  });
});
