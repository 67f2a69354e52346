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
    [{ books: '/books', to: '/books/:id?' }, {}, '"/books" leads to "books" with {}. Give the route fixed text'],
    [{ first: '/p/:id', to: '/p/:slug' }, { slug: 'a' }, '"/p/a" leads to "first" with {"id":"a"}.'],
  ])('refuses to build a URL that would lead elsewhere, and stays: %j', (routes, params, message) => {
    const history = memoryHistory('/start');
    const router = createRouter(routes, history);
    for (const method of ['push', 'replace', 'href']) expect(() => router[method]('to', params)).toThrow(message);
    expect(history.url()).toBe('/start');
  });

  test.each([
    [{ book: '/books/:id?', to: '/books' }, {}, '/books'],
    [{ slashed: '/books/:id?/', to: '/books' }, {}, '/books'],
    [{ tab: '/books/:id/:tab?', to: '/books/:id' }, { id: '7' }, '/books/7'],
    [{ pair: '/:a/:b?', to: '/:slug?' }, { slug: 'x' }, '/x'],
  ])('gives a URL to the route with fewer parameters, if it can have no other: %j', (routes, params, url) => {
    expect(createRouter(routes, memoryHistory()).href('to', params)).toBe(url);
    expect(read(routes, url)).toEqual({ name: 'to', params, query: {} });
  });

  test('does not go to a value that it cannot set apart from fixed text, and warns of a link to it', () => {
    const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
    const router = createRouter({ japan: '/日本', to: '/:slug' }, memoryHistory());
    expect(() => router.push('to', { slug: '日本' })).toThrow('leads to "japan" with {}.');
    expect(router.href('to', { slug: '日本' })).toBe(encodeURI('/日本'));
    expect(warn.mock.calls).toEqual([[expect.stringContaining('leads to "japan" with {}.')]]);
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

  test('a link to such a value is given, with one warning', () => {
    const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
    const { router } = open();
    expect(['ann', 'New', 'new'].map((id) => router.href('product', { id }))).toEqual(['/p/ann', '/p/New', '/p/new']);
    expect(warn.mock.calls).toEqual([[expect.stringContaining('"/p/New" leads to "fresh"')]]);
    expect(() => router.replace('product', { id: 'New' })).toThrow('"/p/New" leads to "fresh"');
  });

  test.each([
    [{ a: '/about' }, [{ path: '/about', caseSensitive: true }, { path: '*' }], '/About', undefined],
    [{ a: '/about', any: '/:x' }, [{ path: '/about', caseSensitive: true }, { path: '*' }], '/About', 'any'],
    [{ a: '/about', any: '/:x' }, [{ path: '/about' }, { path: '*' }], '/%61bout', 'a'],
    [{ docs: '/docs', page: '/:slug' }, [{ path: '/docs/*' }, { path: '/:slug' }], '/%64ocs', 'docs'],
    [{ product: '/p/:id' }, [{ path: '/p/:id' }, { path: '/p/new' }], '/p/new', undefined],
    [{ user: '/u/:id' }, [{ path: '/u/:id', children: [{ path: ':tab?' }] }], '/u/7', 'user'],
  ])('`current` names no route that it passed over: %j in %j at %s', (routes, pages, url, name) => {
    const app = createMemoryRouter(pages, { initialEntries: [url] });
    expect(createRouter(routes, reactRouterHistory(app)).current.value?.name).toBe(name);
  });

  test('its table is read once for any number of links', () => {
    const path = jest.fn(() => '/p/:id');
    const app = { ...createMemoryRouter([{ path: '/' }]), routes: [Object.defineProperty({}, 'path', { get: path })] };
    const router = createRouter(routes, reactRouterHistory(app));
    for (const id of [1, 2, 3]) router.href('product', { id });
    expect(path).toHaveBeenCalledTimes(1);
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
    expect(() => router.push('product', { id: 'new' })).toThrow('leads to "fresh"');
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

  function over(routes, pages) {
    const records = pages.map((page) => ({ component: {}, ...page }));
    const app = VueRouter.createRouter({ history: VueRouter.createMemoryHistory(), routes: records });
    return { app, router: createRouter(routes, vueRouterHistory(app)) };
  }
  const missing = { path: '/:all(.*)*' };
  const twins = [{ id: '/p/:id', slug: '/p/:slug' }, [{ path: '/p/:id(\\d+)' }, { path: '/p/:slug' }]];

  test.each([
    [{ menu: '/café' }, [{ path: '/café' }, missing], '/caf%C3%A9', null],
    [{ a: '/about' }, [{ path: '/about', sensitive: true }, missing], '/About', null],
    [{ id: '/p/:id' }, [{ path: '/p/:id(\\d+)' }, missing], '/p/abc', null],
    [{ a: '/about', page: '/:slug' }, [{ path: '/about', alias: '/info' }, { path: '/:slug' }], '/info', ['a', {}]],
    [{ user: '/users/:id' }, [{ path: '/users/:key', alias: '/u/:key' }], '/u/a%2Fb', ['user', { id: 'a/b' }]],
    [{ a: '/a' }, [{ path: '/a', alias: '/b', children: [{ path: 'c', component: {} }] }], '/b/c', null],
    [
      { user: '/u/:id' },
      [{ path: '/u/:id', children: [{ path: ':tab?', component: {} }] }],
      '/u/7',
      ['user', { id: '7' }],
    ],
    [...twins, '/p/abc', ['slug', { slug: 'abc' }]],
    [...twins, '/p/7', ['id', { id: '7' }]],
    [
      { a: '/:id', b: '/:id' },
      [
        { name: 'a', path: '/:id(\\d+)' },
        { name: 'b', path: '/:id' },
      ],
      '/x',
      ['b', { id: 'x' }],
    ],
  ])('`current` names no route that it passed over: %j in %j at %s', async (routes, pages, url, expected) => {
    const { app, router } = over(routes, pages);
    await app.push(url);
    const route = router.current.value;
    expect(route && [route.name, route.params]).toEqual(expected);
  });

  test('a value that its expression gives to another route is refused, and a link to it warns', () => {
    const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
    const { router } = over(...twins);
    expect(() => router.push('id', { id: 'abc' })).toThrow('leads to "slug"');
    expect(router.href('id', { id: 'abc' })).toBe('/p/abc');
    expect(warn).toHaveBeenCalledTimes(1);
  });

  test('/books is hidden for as long as it has /books/:id?, in any order', () => {
    const { app, router } = over({ books: '/books', book: '/books/:id?' }, [{ path: '/books' }]);
    expect(router.href('books')).toBe('/books');
    const remove = app.addRoute({ path: '/books/:id?', component: {} });
    expect(() => router.push('books')).toThrow('"/books" leads to "book"');
    remove();
    expect(router.href('books')).toBe('/books');
  });
});
