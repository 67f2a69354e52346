/** @jest-environment ./tests/support/dom-environment.js */
import { waitFor } from '@testing-library/dom';
import fc from 'fast-check';
import {
  browserHistory,
  createRouter,
  hashHistory,
  memoryHistory,
  reactRouterHistory,
  vueRouterHistory,
} from 'planflow/router';
import { createBrowserRouter, createMemoryRouter, redirect } from 'react-router';
import { deferred, nextTurn, record } from 'test-support';
import * as VueRouter from 'vue-router';

const routes = { home: '/', product: '/products/:id', fresh: '/products/new', menu: '/café/v1.0/:day?' };
const anyPage = [{ path: '/:all(.*)*', component: {} }];

function at(address) {
  history.pushState(null, '', address);
}

describe.each([
  ['memory', '', (url) => memoryHistory(url)],
  ['browser', '/app', (url) => (at(`/app${url}`), browserHistory('/app/'))],
  ['hash', '#', (url) => (at(`/page#${url}`), hashHistory())],
  [
    'React Router',
    '/app',
    (url) => (
      at(`/app${url}`),
      reactRouterHistory(own(createBrowserRouter([{ path: '*' }, { path: '/' }], { basename: '/app' })))
    ),
  ],
  [
    'Vue Router',
    '/app',
    async (url) => {
      at(`/app${url}`);
      const router = VueRouter.createRouter({ history: own(VueRouter.createWebHistory('/app')), routes: anyPage });
      await router.push(url);
      return vueRouterHistory(router);
    },
  ],
])('on the %s history', (_, base, createHistory) => {
  const open = async (url = '/') => createRouter(routes, await createHistory(url));
  const arrive = (router, name, params = {}, query = {}) =>
    waitFor(() => expect(router.current.value).toEqual({ name, params, query }), { interval: 1, timeout: 30_000 });

  test('reads a deep link, with no subscriber', async () => {
    await arrive(await open('/products/7?tab=a+b'), 'product', { id: '7' }, { tab: 'a b' });
  });

  test('has no route for an unknown URL', async () => {
    expect((await open('/nowhere')).current.value).toBeNull();
  });

  test('pushes, replaces and goes back, and each is heard once', async () => {
    const router = await open();
    const seen = record(router.current);
    router.push('product', { id: 1 }, { page: 2, none: undefined });
    await arrive(router, 'product', { id: '1' }, { page: '2' });
    router.replace('menu');
    await arrive(router, 'menu');
    router.back();
    await arrive(router, 'home');
    expect(seen.map(({ name }) => name)).toEqual(['home', 'product', 'menu', 'home']);
  });

  test('gives links their base', async () => {
    expect((await open()).href('product', { id: 'a/b' }, { q: '&' })).toBe(`${base}/products/a%2Fb?q=%26`);
  });

  test('carries any text in a parameter and a query', async () => {
    const router = await open();
    const awkward = [
      '',
      '.',
      '..',
      '~',
      '~..',
      'new',
      'NEW',
      'a/b',
      '%',
      '%2F',
      '%25',
      '?#&=+ ',
      '\\',
      '__proto__',
      '\n',
      '😀',
    ];
    for (const text of [...awkward, ...fc.sample(fc.string({ unit: 'binary' }), { seed: 20261220, numRuns: 25 })]) {
      router.replace('product', { id: text }, { [`key ${text}`]: text });
      await arrive(router, 'product', { id: text }, { [`key ${text}`]: text });
    }
  });
});

const owned = [];
const own = (resource) => (owned.push(resource), resource);
afterEach(() => owned.splice(0).forEach((resource) => (resource.dispose ?? resource.destroy)()));

describe("a navigation that the app's router refuses is never shown", () => {
  test('by React Router, on the way in or later', async () => {
    const verdict = deferred();
    const pages = [
      { path: '/' },
      { path: '/products/:id', loader: () => verdict.then(() => redirect('/')) },
      { path: '*' },
    ];
    const app = own(createMemoryRouter(pages, { initialEntries: ['/products/1'] }));
    const router = createRouter(routes, reactRouterHistory(app));
    const seen = record(router.current);
    verdict.resolve();
    await nextTurn();
    router.push('product', { id: 2 });
    await nextTurn();
    app.getBlocker('unsaved', () => true);
    router.push('menu');
    await nextTurn();
    expect(seen.map((route) => route?.name)).toEqual([undefined, 'home']);
  });

  test('by Vue Router, on the way in or later', async () => {
    const app = VueRouter.createRouter({ history: VueRouter.createMemoryHistory(), routes: anyPage });
    app.beforeEach((to) => !to.path.startsWith('/products'));
    const router = createRouter(routes, vueRouterHistory(app));
    const seen = record(router.current);
    for (const name of ['fresh', 'menu', 'fresh']) await nextTurn(router.push(name));
    expect(seen.map((route) => route?.name)).toEqual([undefined, 'menu']);
  });
});

test.each([
  ['/products/new', 'fresh'],
  ['/products/7/', 'product'],
  ['/products/7#top', 'product'],
  ['/products/%', undefined],
  ['/caf%C3%A9/v1.0/monday', 'menu'],
  ['/café/v1.0', 'menu'],
  ['/CAFÉ/v1.0', 'menu'],
  ['/caf%c3%a9/v1.0', 'menu'],
  ['/products//7', undefined],
  ['products/7', undefined],
  ['/caf%C3%A9/v1x0', undefined],
])('%s is the route %s', (url, name) => {
  expect(createRouter(routes, memoryHistory(url)).current.value?.name).toBe(name);
});

test.each([
  ['hashHistory', () => hashHistory()],
  [
    "Vue Router's hash history",
    () => vueRouterHistory(VueRouter.createRouter({ history: own(VueRouter.createWebHashHistory()), routes: anyPage })),
  ],
])('a link of %s stays on its page under <base href>', (_, createHistory) => {
  at('/page?a=1#/');
  const base = Object.assign(document.head.appendChild(document.createElement('base')), { href: '/assets/' });
  own({ dispose: () => base.remove() });
  const link = Object.assign(document.createElement('a'), {
    href: createRouter(routes, createHistory()).href('fresh'),
  });
  expect(link.href).toBe(`${location.origin}/page?a=1#/products/new`);
});

test('a memory history stays on its first entry', () => {
  const router = createRouter(routes, memoryHistory());
  router.back();
  expect(router.current.value.name).toBe('home');
});

test("two routers on the address bar hear each other, and a path outside the base is nobody's", () => {
  at('/application');
  const [a, b] = [0, 1].map(() => createRouter(routes, browserHistory('app')));
  const seen = record(b.current);
  a.push('fresh');
  expect(seen.map((route) => route?.name)).toEqual([undefined, 'fresh']);
});

test.each([
  [
    () => createRouter(routes, memoryHistory()).push('toString'),
    'There is no route "toString". Use one of: home, product, fresh, menu.',
  ],
  [
    () => createRouter(routes, memoryHistory()).href('product', {}),
    'The route "product" needs the parameter "id". Pass { id: … }.',
  ],
  [
    () => createRouter({ files: '/files/*' }, memoryHistory()),
    'The route "files" has the pattern "/files/*". Start with "/"',
  ],
  [() => createRouter({ about: 'about' }, memoryHistory()), 'The route "about" has the pattern "about".'],
  [() => createRouter(routes), 'createRouter needs a history.'],
])('refuses misuse (%#)', (misuse, message) => expect(misuse).toThrow(message));
