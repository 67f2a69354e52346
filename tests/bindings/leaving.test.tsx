/** @jest-environment ./tests/support/dom-environment.js */
// A page that is being left must not load again with the parameters of the next route.
import { act, render } from '@testing-library/react';
import { defineModule } from 'planflow';
import * as react from 'planflow/react';
import { createRouter, reactRouterHistory, vueRouterHistory } from 'planflow/router';
import * as vue from 'planflow/vue';
import * as ReactRouter from 'react-router';
import { nextTurn } from 'test-support';
import { createApp, h, KeepAlive } from 'vue';
import * as VueRouter from 'vue-router';

const routes = { product: '/products/:id', brand: '/brands/:id' };
const page = defineModule((scope, { name, id, loads }) => scope.onStart(() => void loads(`${name} ${id}`)));

const Page = (input) => react.useModule(page, input);

test.each([
  ["React Router's params", () => ReactRouter.useParams().id],
  [
    'router.current',
    (router, name) => react.useValue(router.current, (route) => route.name === name && route.params.id),
  ],
])('in React, with the id from %s', async (_, useId) => {
  const loads = jest.fn();
  const pages = Object.entries(routes).map(([name, path]) => ({
    path,
    Component() {
      const id = useId(router, name);
      return id && <Page name={name} id={id} loads={loads} />;
    },
  }));
  const app = ReactRouter.createMemoryRouter(pages, { initialEntries: ['/products/1'] });
  const router = createRouter(routes, reactRouterHistory(app));
  render(<ReactRouter.RouterProvider router={app} />);
  await act(async () => router.push('brand', { id: 2 }));
  expect(loads.mock.calls.flat()).toEqual(['product 1', 'brand 2']);
});

test.each([false, true])('in Vue, with the id from router.current (KeepAlive: %s)', async (keepAlive) => {
  const loads = jest.fn();
  const setUp = (name) => () => {
    const route = vue.useValue(router.current);
    vue.useModule(page, () => ({ name, id: route.value.params.id, loads }));
    return () => name;
  };
  const pages = Object.entries(routes).map(([name, path]) => ({ path, component: { setup: setUp(name) } }));
  const app = VueRouter.createRouter({ history: VueRouter.createMemoryHistory(), routes: pages });
  const router = createRouter(routes, vueRouterHistory(app));
  await app.push('/products/1');
  const outlet = ({ Component }) => (keepAlive ? h(KeepAlive, null, [Component]) : Component);
  createApp({ render: () => h(VueRouter.RouterView, null, outlet) })
    .use(app)
    .mount(document.createElement('div'));
  await nextTurn(router.push('brand', { id: 2 }));
  await nextTurn(router.back());
  expect(loads.mock.calls.flat()).toEqual(['product 1', 'brand 2', 'product 1']);
});
