import { Container, defineModule, fromObservable, state, token } from 'planflow';
import * as reactBinding from 'planflow/react';
import * as vueBinding from 'planflow/vue';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { defer, NEVER } from 'rxjs';
import { watchConsole } from 'test-support/frameworks';
import { createSSRApp, unref } from 'vue';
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
