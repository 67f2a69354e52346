/** @jest-environment jsdom */
// Pages that carry their state with `snapshot` and `restore`, in stores that are older than the page.
import { fromObservable, Presenter, restore, state } from 'planflow';
import * as React from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { BehaviorSubject, defer, map } from 'rxjs';
import { storeOf } from 'test-support';
import { watchConsole } from 'test-support/frameworks';
import { getCurrentInstance, onBeforeMount } from 'vue';
import { react, unmountAll, vue } from './pages';

watchConsole();

function createUser() {
  const store = storeOf({ name: state('') });
  return { store, presenter: new Presenter(store, { translate: ({ name }) => store.name.next(name) }) };
}

const writes = {
  restore: ({ store }) => restore(store, { name: 'Ada' }),
  dispatch: ({ presenter }) => presenter.dispatch({ type: 'named', name: 'Ada' }),
  next: ({ store }) => store.name.next('Ada'),
};

describe.each([react, vue])('$name', (framework) => {
  const { useValue, read, act, serve, hydrate } = framework;
  const show = (source) => {
    const value = useValue(source);
    return () => read(value);
  };
  /** Hydrates a shell, and then the part that `late` describes for each side's user. */
  async function textOfLate(late) {
    const create = () => {
      const [user, shown] = [createUser(), state('shell')];
      return { shell: () => show(shown), late: () => late(user) };
    };
    const page = await hydrate(await serve(create()), create());
    await page.hydrateLate();
    return page.text()[1];
  }

  describe.each(Object.entries(writes))('a late part may %s', (_, write) => {
    const once = (user) => user.store.name.value || write(user);

    test('before it calls any hook', async () => {
      expect(await textOfLate((user) => (once(user), show(user.store.name)))).toBe('Ada');
    });

    test('in a pipe that it reads', async () => {
      expect(await textOfLate((user) => show(defer(() => (once(user), user.store.name))))).toBe('Ada');
    });

    if (framework === vue) {
      test('just before it mounts', async () => {
        const late = (user) => {
          if (!getCurrentInstance().vnode.el) write(user); // A server calls no such hook.
          onBeforeMount(() => write(user));
          return show(user.store.name);
        };
        expect(await textOfLate(late)).toBe('Ada');
      });
      return;
    }

    const Name = ({ user }) => useValue(user.store.name);

    test.each([
      ['useState', (job) => React.useState(job)],
      ['useMemo', (job) => React.useMemo(job, [])],
    ])('in the function of %s, for a child', async (_, use) => {
      const late = (user) => (use(() => write(user)), () => React.createElement(Name, { user }));
      expect(await textOfLate(late)).toBe('Ada');
    });

    // React 18 gives no sign that a class is rendering.
    if (React.version.startsWith('18.')) return;

    test('in the constructor of a class', async () => {
      class Restoring extends React.Component {
        constructor(props) {
          super(props);
          write(props.user);
        }
        render = () => React.createElement(Name, this.props);
      }
      expect(await textOfLate((user) => () => React.createElement(Restoring, { user }))).toBe('Ada');
    });
  });

  test('a late pipe hydrates with what its source emits on subscribing, though the shell has subscribed first', async () => {
    const create = () => {
      const online = fromObservable(new BehaviorSubject('online'), 'unknown');
      const loud = online.pipe(map((text) => text.toUpperCase()));
      return { shell: () => show(online), late: () => show(loud) };
    };
    const page = await hydrate(await serve(create()), create());
    expect(page.text()[1]).toBe('ONLINE');
    await page.hydrateLate();
    expect(page.text()).toEqual(['online', 'ONLINE']);
  });

  test('rendering to a string in a page that has hydrated gives the present', async () => {
    const name = state('Ada');
    const page = { shell: () => show(name) };
    await hydrate(await serve(page), page);
    await act(() => name.next('Grace'));
    expect(await serve(page)).toContain('<p>Grace</p>');
    if (framework === react) expect(renderToStaticMarkup(React.createElement(() => useValue(name)))).toBe('Grace');
  });

  test('one store may serve and hydrate a page after another, as in a test file', async () => {
    const { store } = createUser();
    const page = { shell: () => show(store.name) };
    for (const name of ['Ada', 'Grace']) {
      restore(store, { name });
      expect((await hydrate(await serve(page), page)).text()[0]).toBe(name);
      unmountAll();
    }
  });
});
