// Random route tables and URLs, beside the real React Router and Vue Router.
import fc from 'fast-check';
import { createRouter, memoryHistory, reactRouterHistory, vueRouterHistory } from 'planflow/router';
import { createMemoryRouter, matchRoutes } from 'react-router';
import * as VueRouter from 'vue-router';

const options = { seed: 20261220, numRuns: 100 };
jest.setTimeout(60_000);

// Few words, so that patterns overlap and values collide with fixed text.
const word = fc.constantFrom('a', 'a', 'a', 'new', 'new', 'café', '日本', 'x y', 'v1.0');
const value = fc.oneof(word, fc.constantFrom('7', 'NEW', 'CAFÉ', 'a/b', '100%', '?#', 'a@b'));

const pattern = fc
  .tuple(fc.array(fc.oneof(word, fc.constantFrom(':', ':?')), { maxLength: 3 }), fc.nat(5))
  .map(([segments, slash]) => {
    const named = segments.map((segment, index) => segment.replace(':', `:p${index}`));
    return `/${named.join('/')}${named.length && !slash ? '/' : ''}`;
  });
const table = fc
  .uniqueArray(pattern, { minLength: 2, maxLength: 7, selector: (path) => path.replace(/\/$/, '') })
  .map((paths) => paths.map((path, index) => ({ name: `r${index}`, path })));

/** A route of the table by its position, and a value or none for each segment. */
const aims = fc.array(
  fc.tuple(fc.nat(), fc.array(fc.option(value, { nil: undefined, freq: 3 }), { minLength: 3, maxLength: 3 })),
  { minLength: 8, maxLength: 8 },
);
const spellings = fc.array(
  fc.constantFrom(
    (text) => encodeURIComponent(text),
    (text) => encodeURIComponent(text).toUpperCase(),
    (text) => text.replace(/[%/?#]/g, encodeURIComponent),
    (text) => encodeURIComponent(text).replace(/^[a-z]/, (first) => `%${first.charCodeAt(0).toString(16)}`),
  ),
  { minLength: 8, maxLength: 8 },
);

function aim(routes, [position, values]) {
  const { name, path } = routes[position % routes.length];
  const params = {};
  const texts = path.split('/').flatMap((segment) => {
    const [, index, optional] = /^:p(\d)(\??)$/.exec(segment) ?? [];
    if (!index) return segment;
    const text = values[index] ?? (optional ? undefined : '7');
    return text === undefined ? [] : (params[`p${index}`] = text);
  });
  return { name, params, texts };
}

/** URLs that fit at least one route, in several spellings. */
const urlsFor = (routes, targets, spell) =>
  targets.map((target, index) => aim(routes, target).texts.map(spell[index]).join('/') || '/');

const patternsOf = (routes) => Object.fromEntries(routes.map(({ name, path }) => [name, path]));
const brief = (name, params) =>
  name ? { name, params: Object.fromEntries(Object.entries(params).filter(([, text]) => text)) } : null;
const currentOf = ({ current }) => brief(current.value?.name, current.value?.params);

/** The same routes as real apps write them: flat, in a layout, as a child, or as an index route. */
function nest({ name, path }, style, routes) {
  const [, parent, child] = /^(\/[^/]+)\/(.+)$/.exec(path) ?? [];
  const route = { handle: name };
  if (style === 'layout') return { children: [{ ...route, path }] };
  if (style === 'index') return { path, handle: name, children: [{ ...route, index: true }] };
  const handle = routes.find((other) => other.path.replace(/\/$/, '') === parent)?.name;
  if (style === 'child' && child && handle) return { path: parent, handle, children: [{ ...route, path: child }] };
  return { ...route, path, caseSensitive: style === 'sensitive' };
}

function react(routes, styles = []) {
  const pages = routes.map((route, index) => nest(route, styles[index], routes));
  return {
    shows(url) {
      const last = matchRoutes(pages, url)?.at(-1);
      return brief(last?.route.handle, last?.params);
    },
    open() {
      const app = createMemoryRouter(pages);
      return { history: reactRouterHistory(app), go: (url) => app.navigate(url) };
    },
  };
}

/** Vue Router matches text as it is spelled, so a route needs an alias to match both raw and encoded. */
function vue(routes, withAliases) {
  const records = routes.map(({ name, path }) => {
    const alias = withAliases && encodeURI(path) !== path ? [encodeURI(path)] : [];
    return { name, path, alias, component: {} };
  });
  const app = VueRouter.createRouter({ history: VueRouter.createMemoryHistory(), routes: records });
  return {
    shows(url) {
      const { name, params } = app.resolve(url);
      return brief(name, params);
    },
    open: () => ({ history: vueRouterHistory(app), go: (url) => app.push(url) }),
  };
}

/** The URL for a route, or `undefined` if going there is refused. */
function build(routes, history, { name, params }) {
  let url;
  try {
    createRouter(patternsOf(routes), { ...history, push: (built) => (url = built) }).push(name, params);
  } catch (error) {
    expect(error.message).toMatch(/^No URL leads to the route/);
  }
  return url;
}

const alone = (routes, url) => currentOf(createRouter(patternsOf(routes), memoryHistory(url)));

/** Of the routes that fit a URL, the first with the fewest parameters. */
function simplest(routes, url) {
  const count = ({ path }) => path.split(':').length;
  return [...routes]
    .sort((a, b) => count(a) - count(b))
    .map((route) => alone([route], url))
    .find(Boolean);
}

/** The places in its URL at which a match has values. */
const valuePlaces = (routes, { name, params }) =>
  routes
    .find((route) => route.name === name)
    .path.split('/')
    .filter((segment) => !segment.endsWith('?') || segment.slice(1, -1) in params)
    .flatMap((segment, index) => (segment.startsWith(':') ? index : []));

/** Whether `match` takes a URL from the simplest route, though no spelling of that one's values would avoid it. */
function hidesSimplest(routes, url, match) {
  const other = simplest(routes, url);
  if (!match || !other || match.name === other.name) return false;
  return valuePlaces(routes, other).every((place) => valuePlaces(routes, match).includes(place));
}

// Both routers warn of each URL that matches nothing.
beforeEach(() => jest.spyOn(console, 'warn').mockImplementation(() => {}));

test('where React Router and Vue Router agree, so does a router on its own, unless they hide a simpler route', () => {
  let agreed = 0;
  const strays = fc.array(fc.array(value, { maxLength: 4 }), { maxLength: 3 });
  fc.assert(
    fc.property(table, aims, spellings, strays, (routes, targets, spell, others) => {
      const [a, b] = [react(routes), vue(routes, true)];
      const stray = others.map((texts) => `/${texts.map(encodeURIComponent).join('/')}`);
      for (const url of [...urlsFor(routes, targets, spell), ...stray]) {
        const expected = a.shows(url);
        if (JSON.stringify(expected) !== JSON.stringify(b.shows(url))) continue;
        if (hidesSimplest(routes, url, expected)) continue;
        agreed++;
        expect([url, currentOf(createRouter(patternsOf(routes), memoryHistory(url)))]).toEqual([url, expected]);
      }
    }),
    options,
  );
  expect(agreed).toBeGreaterThan(options.numRuns * 5);
});

test('a URL that a router builds on its own leads back, and is refused only if a real router would be misled too', () => {
  fc.assert(
    fc.property(table, aims, (routes, targets) => {
      const peers = [react(routes), vue(routes, true)];
      for (const target of targets) {
        const { name, params, texts } = aim(routes, target);
        const url = build(routes, memoryHistory(), { name, params });
        if (url) expect(currentOf(createRouter(patternsOf(routes), memoryHistory(url)))).toEqual({ name, params });
        else {
          const plain = texts.map(encodeURIComponent).join('/') || '/';
          if (hidesSimplest(routes, plain, { name, params })) continue;
          expect(peers.map((peer) => peer.shows(plain))).not.toEqual(peers.map(() => ({ name, params })));
        }
      }
    }),
    options,
  );
});

test('on its own, the route with the fewest parameters can always be reached, if its values have some ASCII', () => {
  let reached = 0;
  fc.assert(
    fc.property(table, aims, (routes, targets) => {
      for (const target of targets) {
        const { name, params, texts } = aim(routes, target);
        const plain = texts.map(encodeURIComponent).join('/') || '/';
        if (JSON.stringify(simplest(routes, plain)) !== JSON.stringify({ name, params })) continue;
        if (Object.values(params).includes('日本')) continue;
        reached++;
        expect(alone(routes, build(routes, memoryHistory(), { name, params }) ?? 'refused')).toEqual({ name, params });
      }
    }),
    options,
  );
  expect(reached).toBeGreaterThan(options.numRuns * 3);
});

test('over React Router, `current` is null where a page of its own wins', () => {
  const others = fc.subarray(['*', '/a/*', '/new/a?/*', '/:file.0', '/a?/new?/7', '/:x/7/*'], { minLength: 1 });
  fc.assert(
    fc.property(table, others, aims, spellings, (routes, paths, targets, spell) => {
      const peer = react([...routes, ...paths.map((path) => ({ path }))]);
      const { history } = peer.open();
      for (const url of urlsFor(routes, targets, spell)) {
        const router = createRouter(patternsOf(routes), { ...history, url: () => url });
        expect([url, currentOf(router)]).toEqual([url, peer.shows(url)]);
      }
    }),
    options,
  );
});

const styles = fc.array(fc.constantFrom('flat', 'layout', 'index', 'child', 'sensitive'), {
  minLength: 7,
  maxLength: 7,
});

describe.each([
  ['React Router', styles, react],
  ['Vue Router', fc.boolean(), vue],
])('over %s, whose table is in another order', (_, variants, create) => {
  const tables = table.chain((routes) =>
    fc.tuple(fc.constant(routes), fc.shuffledSubarray(routes, { minLength: routes.length })),
  );

  test('`current` is the route on the screen', () =>
    fc.assert(
      fc.asyncProperty(tables, variants, aims, spellings, async ([routes, shuffled], variant, targets, spell) => {
        const peer = create(shuffled, variant);
        const { history, go } = peer.open();
        const router = createRouter(patternsOf(routes), history);
        for (const url of urlsFor(routes, targets, spell).filter(peer.shows)) {
          await go(url);
          expect([url, currentOf(router)]).toEqual([url, peer.shows(url)]);
        }
      }),
      options,
    ));

  test('a built URL leads back, on the screen too', () =>
    fc.assert(
      fc.asyncProperty(tables, variants, aims, async ([routes, shuffled], variant, targets) => {
        const peer = create(shuffled, variant);
        const { history, go } = peer.open();
        const router = createRouter(patternsOf(routes), history);
        for (const target of targets) {
          const { name, params, texts } = aim(routes, target);
          const url = build(routes, history, { name, params });
          if (url) {
            await go(url);
            expect([url, currentOf(router), peer.shows(url)]).toEqual([url, { name, params }, { name, params }]);
          } else {
            const isText = (text) => !Object.values(params).includes(text);
            const plain = texts.map((text) => (isText(text) ? text : encodeURIComponent(text))).join('/') || '/';
            expect(peer.shows(plain)).not.toEqual({ name, params });
          }
        }
      }),
      options,
    ));
});
