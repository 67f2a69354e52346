/** @jest-environment jsdom */
// Pages that carry their state with `snapshot` and `restore`, in stores that are older than the page.
import { Container, fromObservable, Presenter, restore, state, token } from 'planflow';
import * as React from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { BehaviorSubject, defer, map } from 'rxjs';
import { storeOf } from 'test-support';
import { watchConsole } from 'test-support/frameworks';
import { createSSRApp, getCurrentInstance, onBeforeMount } from 'vue';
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
  const { useValue, useDependency, onMounted, read, act, serve, hydrate } = framework;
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

  test('one store may hydrate fixed HTML for a page after another', async () => {
    const { store } = createUser();
    for (const name of ['Ada', 'Grace']) {
      const html = await serve({ shell: () => () => name });
      restore(store, { name });
      expect((await hydrate(html, { shell: () => show(store.name) })).text()[0]).toBe(name);
      unmountAll();
    }
  });

  test("an island may restore its new container's store while another is on screen", async () => {
    const User = token('User');
    for (const name of ['Ada', 'Grace']) {
      const create = () => {
        const container = new Container().provide(User, () => createUser().store);
        restore(container.get(User), { name });
        return { container, shell: () => show(useDependency(User).name) };
      };
      expect((await hydrate(await serve(create()), create())).text()[0]).toBe(name);
    }
  });

  test('a store keeps its past if a render with no hook has made it', async () => {
    const first = { shell: () => show(state('first')) };
    await hydrate(await serve(first), first);
    const create = () => {
      let name;
      return {
        shell() {
          name ??= state('Ada');
          onMounted(() => name.next('Grace'));
          return () => '';
        },
        late: () => show(name),
      };
    };
    const page = await hydrate(await serve(create()), create());
    await page.hydrateLate();
    expect(page.text()[1]).toBe('Grace');
  });

  test('a part waits with its served values while only a component that did not hydrate is mounted', async () => {
    const name = state('Ada');
    const island = { shell: () => show(name) };
    const html = await serve(island);
    await hydrate(html, island);
    const view = await framework.mount(() => show(name));
    unmountAll();
    await act(() => name.next('Grace'));
    expect((await hydrate(html, island)).text()[0]).toBe('Grace');
    view.unmount();
  });
});

describe('the first effect of a React page, after a write', () => {
  const show = (source) => {
    const value = react.useValue(source);
    return () => value;
  };
  async function textAfter(effect) {
    const create = (name) => ({
      shell() {
        React.useEffect(() => void (name.next('Grace'), effect(name)), []);
        return show(name);
      },
      late: () => show(name),
    });
    const page = await react.hydrate(await react.serve(create(state('Ada'))), create(state('Ada')));
    await page.hydrateLate();
    return page.text();
  }

  test('may render to a string', async () => {
    let markup;
    const effect = (name) => (markup = renderToStaticMarkup(React.createElement(() => react.useValue(name))));
    expect([await textAfter(effect), markup]).toEqual([['Grace', 'Grace'], 'Grace']);
  });

  test('may hydrate a Vue island', async () => {
    const element = Object.assign(document.createElement('div'), { innerHTML: 'Ada' });
    let app;
    const island = (name) => ({
      setup() {
        const value = vue.useValue(name);
        return () => value.value;
      },
    });
    const text = await textAfter((name) => app || (app = createSSRApp(island(name))).mount(element));
    expect([text, element.textContent]).toEqual([['Grace', 'Grace'], 'Grace']);
    app.unmount();
  });
});
