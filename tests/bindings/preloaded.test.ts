/** @jest-environment jsdom */
import { collection, Container, defineModule, Interactor, Presenter, state, token } from 'planflow';
import { preload, transfer } from 'planflow/ssr';
import { deferred, storeOf } from 'test-support';
import { watchConsole } from 'test-support/frameworks';
import { react, vue } from './pages';

const logged = watchConsole();

const [Find, Titles] = [token('Find'), token('Titles')];
const createStore = () => storeOf({ titles: collection((title) => title), note: state('') });

class Loader extends Interactor {
  load = this.task(
    async ({ dispatch, signal }, topic) => dispatch({ type: 'loaded', titles: await this.dependencies(topic, signal) }),
    { onError: () => ({ type: 'failed', titles: ['failed'] }) },
  );
}

const news = defineModule((scope, { topic }) => {
  const store = scope.get(Titles)();
  const presenter = new Presenter(store, { translate: ({ titles }) => store.titles.setAll(titles) });
  transfer(scope, presenter.store, ['titles'], scope.own(new Loader(presenter, scope.get(Find))).load, topic);
  return store;
});

const containerOf = (find, store) =>
  new Container().provide(Find, () => find).provide(Titles, () => (store ? () => store : createStore));
const carry = (data) => JSON.parse(JSON.stringify(data));
const preloadOf = async (title, topic = 'pets') =>
  carry(
    await preload(
      news,
      containerOf(async () => (title ? [title] : Promise.reject(new Error('Down')))),
      { topic },
    ),
  );

describe.each([react, vue])('$name', ({ useValue, useModule, arg, read, act, serve, hydrate, mount }) => {
  let store;
  const view = (props) => {
    const parts = useModule(
      news,
      arg(() => ({ topic: props.topic ?? 'pets' })),
      arg(() => props.preloaded),
    );
    const values = [useValue(arg(() => read(parts).titles.all)), useValue(arg(() => read(parts).note))];
    return () => ((store = read(parts)), values.map(read).join(' ').trim());
  };
  const finder = () => jest.fn(async (topic) => [`${topic} from the browser`]);
  const open = async (props, find) => {
    const page = () => ({ shell: (_, given) => view(given), container: containerOf(find) });
    const html = await serve(page(), props);
    return { html, ...(await hydrate(html, page(), props)) };
  };
  const settle = () => act(() => new Promise((resolve) => setTimeout(resolve)));

  test('the data is in the HTML, and the browser does not load it again', async () => {
    const find = finder();
    const page = await open({ preloaded: await preloadOf('Cats') }, find);
    await settle();
    expect([page.html.includes('Cats'), page.text()[0], find.mock.calls]).toEqual([true, 'Cats', []]);
  });

  test.each([
    ['nothing arrived', async () => null, ''],
    ['it was made for another input', () => preloadOf('Rain', 'weather'), ''],
    ['the run on the server failed', () => preloadOf(undefined), 'failed'],
  ])('the load runs on start if %s', async (_, make, served) => {
    const page = await open({ preloaded: await make() }, finder());
    await settle();
    expect([page.html.includes(`<p>${served}</p>`), page.text()[0]]).toEqual([true, 'pets from the browser']);
  });

  test('a newer one is restored, keeps the other fields, and cancels an older load', async () => {
    const answer = deferred();
    const find = jest.fn(() => answer);
    const page = await open({ preloaded: null }, find);
    await act(() => store.note.next('mine'));
    await page.update({ preloaded: await preloadOf('Newer') });
    await act(() => answer.resolve(['Older']));
    await settle();
    expect([page.text()[0], find.mock.lastCall[1].aborted]).toEqual(['Newer mine', true]);
  });

  test('a copy is not newer, and a refresh with the same data is', async () => {
    const preloaded = await preloadOf('Cats');
    const page = await open({ preloaded }, finder());
    await act(() => store.titles.set('Dogs'));
    await page.update({ preloaded: carry(preloaded) });
    expect(page.text()[0]).toBe('Cats,Dogs');
    await page.update({ preloaded: await preloadOf('Cats') });
    expect(page.text()[0]).toBe('Cats');
  });

  test('a newer one that failed leaves the data, and loads', async () => {
    const answer = deferred();
    const page = await open({ preloaded: await preloadOf('Cats') }, () => answer);
    await page.update({ preloaded: await preloadOf(undefined) });
    expect(page.text()[0]).toBe('Cats');
    await act(() => answer.resolve(['Dogs']));
    await settle();
    expect(page.text()[0]).toBe('Dogs');
  });

  test('a new input takes its own, or else loads', async () => {
    const find = finder();
    const page = await open({ topic: 'pets', preloaded: await preloadOf('Cats') }, find);
    const preloaded = await preloadOf('Rain', 'weather');
    await page.update({ topic: 'weather', preloaded });
    expect([page.text()[0], find.mock.calls]).toEqual(['Rain', []]);
    await page.update({ topic: 'sport', preloaded });
    await settle();
    expect(page.text()[0]).toBe('sport from the browser');
  });

  test('a late part may bring data for a store that is on screen already', async () => {
    const preloaded = await preloadOf('Cats');
    const page = () => {
      const shared = createStore();
      return {
        container: containerOf(finder(), shared),
        shell: () => {
          const size = useValue(shared.titles.size);
          return () => String(read(size));
        },
        late: () => view({ preloaded }),
      };
    };
    const opened = await hydrate(await serve(page()), page());
    expect(opened.text()).toEqual(['0', 'Cats']);
    await opened.hydrateLate();
    expect(opened.text()).toEqual(['1', 'Cats']);
  });

  test('an edit outlasts the data of a part that hydrates after it, and a return to that part', async () => {
    const preloaded = await preloadOf('Cats');
    let container, shared;
    const page = () => {
      const own = (shared = createStore());
      container = containerOf(finder(), own);
      return { container, shell: () => (useValue(own.titles.size), () => ''), late: () => view({ preloaded }) };
    };
    const opened = await hydrate(await serve(page()), page());
    await act(() => shared.titles.set('Mine'));
    await opened.hydrateLate();
    expect(opened.text()[1]).toBe('Mine');
    const again = await mount(view, { preloaded }, { container });
    expect(again.text()).toBe('Mine');
    again.unmount();
  });

  test("a late reader of a container's store hydrates beneath a module that reads nothing", async () => {
    const preloaded = await preloadOf('Cats');
    const page = () => {
      const shared = createStore();
      return {
        container: containerOf(finder(), shared),
        shell: () => (useModule(news, { topic: 'pets' }, preloaded), () => ''),
        late: () => {
          const titles = useValue(shared.titles.all);
          return () => read(titles).join();
        },
      };
    };
    const opened = await hydrate(await serve(page()), page());
    await opened.hydrateLate();
    expect(opened.text()[1]).toBe('Cats');
  });

  describe.each(['on screen', 'not shown'])("going back, with a container's store that is %s", (where) => {
    let shared, container, answer;
    beforeEach(() => {
      shared = createStore();
      container = containerOf((topic) => answer.then(() => [`${topic} from the browser`]), shared);
      if (where === 'on screen') shared.titles.all.subscribe();
    });
    async function visit(topic, preloaded) {
      answer = deferred();
      const page = await mount(view, { topic, preloaded }, { container });
      await act(async () => answer.resolve());
      await settle();
      const text = page.text();
      page.unmount();
      return text;
    }

    test('keeps edits and newer data', async () => {
      const [older, newer] = [await preloadOf('Cats'), await preloadOf('Dogs')];
      await visit('pets', older);
      shared.titles.set('Mine');
      expect(await visit('pets', carry(older))).toBe('Cats,Mine');
      expect([await visit('pets', newer), await visit('pets', older)]).toEqual(['Dogs', 'Dogs']);
    });

    test("brings back an input's data after another's, whichever side loaded that", async () => {
      const [pets, weather] = [await preloadOf('Cats'), await preloadOf('Rain', 'weather')];
      const seen = [];
      for (const stop of [['pets', pets], ['weather', weather], ['pets', pets], ['sport'], ['pets', pets]]) {
        seen.push(await visit(...stop));
      }
      expect(seen).toEqual(['Cats', 'Rain', 'Cats', 'sport from the browser', 'Cats']);
    });
  });

  test("one that the browser makes is newer, though the server's clock is ahead", async () => {
    const served = await preloadOf('Cats');
    const page = await open({ preloaded: { ...served, at: served.at + 3_600_000 } }, finder());
    await page.update({ preloaded: await preloadOf('Dogs') });
    expect(page.text()[0]).toBe('Dogs');
  });

  test('an older one leaves the state, and a running load', async () => {
    const [older, newer] = [await preloadOf('Cats'), await preloadOf('Dogs')];
    const answer = deferred();
    const page = await open({ preloaded: newer }, () => answer);
    await page.update({ preloaded: await preloadOf(undefined) });
    await page.update({ preloaded: older });
    expect(page.text()[0]).toBe('Dogs');
    await act(() => answer.resolve(['Fish']));
    await settle();
    expect(page.text()[0]).toBe('Fish');
  });

  test.each([
    ['it is "text"', () => 'text'],
    ['it is a promise', (good) => Promise.resolve(good)],
    ['its data cannot be read', (good) => ({ ...good, stores: [{ data: '{', failed: false }] })],
    ['its fields are not those', (good) => ({ ...good, stores: [{ data: '{"note":"x"}', failed: false }] })],
    ['its fields are not those', (good) => ({ ...good, stores: [] })],
  ])('a broken one is an error: %s', async (reason, spoil) => {
    const preloaded = spoil(await preloadOf('Cats'));
    const mounted = await mount(view, { preloaded }, { container: containerOf(finder()) });
    expect(mounted.text()).toContain(`caught: useModule got a broken Preloaded: ${reason}`);
    mounted.unmount();
    logged.length = 0;
  });
});
