import { Container, token } from 'planflow';
import { fail, isCollected } from 'test-support';

const [Http, News, Feed, Clock] = ['Http', 'News', 'Feed', 'Clock'].map(token);
const createRoot = () =>
  new Container()
    .provide(Http, () => ({ name: 'real' }))
    .provide(News, (c) => ({ http: c.get(Http) }))
    .provide(Feed, (c) => ({ news: c.get(News) }))
    .provide(Clock, (c) => ({ later: () => c.get(Http) }));

test('builds lazily and once, even undefined', () => {
  const factory = jest.fn();
  const container = new Container().provide(Http, fail).provide(Http, factory);
  expect(factory).not.toHaveBeenCalled();
  expect([container.get(Http), container.get(Http), factory.mock.calls.length]).toEqual([undefined, undefined, 1]);
});

test.each([true, false])(
  'a child rebuilds what uses its override, and shares the rest (parent first: %s)',
  (parentFirst) => {
    const root = createRoot();
    const child = root.child().provide(Http, () => ({ name: 'fake' }));
    if (parentFirst) [Feed, Clock].forEach((each) => root.get(each));
    expect(child.child().get(Feed).news.http.name).toBe('fake');
    expect(child.get(Feed)).toBe(child.child().get(Feed));
    expect(child.get(Clock)).toBe(root.get(Clock));
    expect([root.get(Feed).news.http.name, root.get(Clock).later().name]).toEqual(['real', 'real']);
    expect(root.child().get(Feed)).toBe(root.get(Feed));
  },
);

test('what a child has built stays, whatever it is given afterwards', () => {
  const child = createRoot()
    .child()
    .provide(Feed, (c) => ({ news: c.get(News) }));
  const feed = child.get(Feed);
  expect(child.provide(Http, () => 'late').get(Feed)).toBe(feed);
});

test('a child can be collected while what it had its parent build lives on', async () => {
  const root = createRoot();
  const reference = ((child) => (child.get(Clock), new WeakRef(child)))(root.child());
  expect([await isCollected(reference), root.get(Clock).later().name]).toEqual([true, 'real']);
});

test('a missing or circular dependency names the chain, and the container goes on', () => {
  const container = new Container().provide(Feed, (c) => c.get(News)).provide(News, (c) => c.get(Http));
  expect(() => container.get(Feed)).toThrow(
    'Missing dependency: Feed → News → Http. Call container.provide(Http, factory).',
  );
  container.provide(Http, () => container.get(News));
  expect(() => container.get(Feed)).toThrow('Circular dependency: Feed → News → Http → News. Move what they share');
  expect(container.provide(Http, () => 'http').get(Feed)).toBe('http');
});

test('dispose ends what the container built, newest first, once each, past an error', () => {
  const log = [];
  const root = new Container().provide(Http, () => ({ dispose: () => log.push('http') }));
  const [Alias, Same, Unused, Plain] = ['Alias', 'Same', 'Unused', 'Plain'].map(token);
  const child = root
    .child()
    .provide(Alias, (c) => c.get(Http))
    .provide(News, () => ({
      name: 'news',
      stop() {
        log.push(this.name);
      },
    }))
    .provide(Feed, (c) => ({ news: c.get(News), dispose: () => fail(`feed ${log.push('feed')}`) }))
    .provide(Same, (c) => c.get(News))
    .provide(Plain, () => ({ stop: 'Main Street' }))
    .provide(Clock, () => null)
    .provide(Unused, fail);
  [Alias, Feed, Same, Plain, Clock].forEach((each) => child.get(each));
  expect(() => child.dispose()).toThrow('feed 1');
  child.dispose();
  expect(log).toEqual(['feed', 'news']);
  expect(() => child.get(Http)).toThrow('Cannot get Http: the container is disposed. Create a new one.');
});

test.each(['012', '021', '102', '120', '201', '210'])(
  'a value that is passed down is disposed once, in any order of the containers (%s)',
  (order) => {
    const dispose = jest.fn();
    const root = new Container().provide(Http, () => ({ dispose }));
    const child = root.child().provide(News, (c) => c.get(Http));
    const grandchild = child.child().provide(Feed, (c) => c.get(News));
    grandchild.get(Feed);
    for (const index of order) [root, child, grandchild][index].dispose();
    expect(dispose).toHaveBeenCalledTimes(1);
  },
);

test.each([
  [(container) => container.get(undefined), 'Expected a token, but got undefined. Make one with token(name)'],
  [(container) => container.provide('Http', () => 1), 'Expected a token, but got "Http".'],
  [(container) => container.provide(Http, {}), 'Http needs a factory, but got {}. Pass () => value.'],
  [
    (container) => container.provide(Http, container.get(Clock) && container.get(Http) && fail),
    'Http is already in use.',
  ],
])('refuses misuse (%#)', (misuse, message) => {
  expect(() => misuse(createRoot())).toThrow(message);
});
