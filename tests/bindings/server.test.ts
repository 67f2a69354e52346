import { fromObservable, state } from 'planflow';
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
  render: async (setup) => renderToString(createElement(() => setup()())),
};
const vue = { name: 'Vue', ...vueBinding, render: (setup) => renderVue(createSSRApp({ setup })) };

describe.each([react, vue])('$name on the server', ({ render, useValue, useSubscription }) => {
  test('renders the current value and subscribes to nothing', async () => {
    const [count, subscribe] = [state(1), jest.fn(() => NEVER)];
    const html = await render(() => {
      const values = [useValue(count), useValue(fromObservable(defer(subscribe), 2))];
      useSubscription(defer(subscribe), () => {});
      return () => values.map(unref).join();
    });
    expect([html, count.observed, subscribe.mock.calls]).toEqual(['1,2', false, []]);
  });
});
