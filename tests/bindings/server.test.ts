import { Container, defineModule, fromObservable, state, token } from 'planflow';
import * as reactBinding from 'planflow/react';
import { preload, transfer } from 'planflow/ssr';
import * as vueBinding from 'planflow/vue';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { defer, NEVER } from 'rxjs';
import { storeOf } from 'test-support';
import { watchConsole } from 'test-support/frameworks';
import { createSSRApp, onServerPrefetch, shallowRef, unref } from 'vue';
import { renderToString as renderVue } from 'vue/server-renderer';

watchConsole();

const react = {
  name: 'React',
  ...reactBinding,
  render: async (setup, container) =>
    renderToString(
      createElement(
        reactBinding.ContainerProvider,
        { container },
        createElement(() => setup()()),
      ),
    ),
};
const vue = {
  name: 'Vue',
  ...vueBinding,
  render: (setup, container) => renderVue(createSSRApp({ setup }).use(vueBinding.containerPlugin(container))),
};

const Account = token('Account');
const createContainer = () => new Container().provide(Account, () => storeOf({ name: state('') }));
const account = defineModule((scope, name) => {
  const store = scope.get(Account);
  transfer(scope, store, ['name'], () => store.name.next(name));
  return store.name;
});

test('Vue renders what onServerPrefetch has preloaded', async () => {
  const setup = () => {
    const preloaded = shallowRef();
    onServerPrefetch(async () => (preloaded.value = await preload(account, createContainer(), 'Ada')));
    const name = vue.useValue(vue.useModule(account, 'Ada', preloaded).value);
    return () => name.value;
  };
  expect(await vue.render(setup, createContainer())).toBe('Ada');
});

describe.each([react, vue])('$name on the server', ({ render, useValue, useSubscription, useModule }) => {
  test('renders the current value and subscribes to nothing', async () => {
    const [count, subscribe] = [state(1), jest.fn(() => NEVER)];
    const html = await render(() => {
      const values = [useValue(count), useValue(fromObservable(defer(subscribe), 2))];
      useSubscription(defer(subscribe), () => {});
      return () => values.map(unref).join();
    });
    expect([html, count.observed, subscribe.mock.calls]).toEqual(['1,2', false, []]);
  });

  test('a container that renders two requests is refused, and one that renders the same twice is not', async () => {
    const shared = createContainer();
    const [ada, bob] = await Promise.all(['Ada', 'Bob'].map((name) => preload(account, createContainer(), name)));
    const page = (name, preloaded) => () => {
      try {
        const shown = useValue(useModule(account, name, preloaded));
        return () => unref(shown);
      } catch ({ message }) {
        return () => message;
      }
    };
    expect([await render(page('Ada', ada), shared), await render(page('Ada', { ...ada }), shared)]).toEqual([
      'Ada',
      'Ada',
    ]);
    expect(await render(page('Bob', bob), shared)).toContain('its state is shared between users');
  });

  test("two requests at once do not see each other's state, and start nothing", async () => {
    const [User, Session, started] = [token('User'), token('Session'), jest.fn()];
    const root = new Container().provide(Session, (c) => state(c.get(User)));
    const page = defineModule((scope) => [scope.onStart(started), scope.get(Session)][1]);
    const setup = () => {
      const session = useValue(useModule(page));
      return () => unref(session);
    };
    const requests = ['a', 'b'].map((user) =>
      render(
        setup,
        root.child().provide(User, () => user),
      ),
    );
    expect([await Promise.all(requests), started.mock.calls]).toEqual([['a', 'b'], []]);
  });
});
