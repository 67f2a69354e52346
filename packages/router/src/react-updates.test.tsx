/** @jest-environment ./tests/support/dom-environment.js */
import { act, render, screen } from '@testing-library/react';
import { createRouter, reactRouterHistory } from 'planflow/router';
import { startTransition, useState } from 'react';
import { createMemoryRouter, RouterProvider } from 'react-router';
import { deferred, nextTurn, record } from 'test-support';

const routes = { home: '/', other: '/other' };

function open(loader) {
  const app = createMemoryRouter([
    { path: '/', loader, element: 'home', errorElement: 'failed', hydrateFallbackElement: 'fallback' },
    { path: '/other', element: 'other' },
  ]);
  return { app, router: createRouter(routes, reactRouterHistory(app)) };
}

test('the page shows when the first loader ends between the render of RouterProvider and its commit', async () => {
  const loaded = deferred();
  const { app, router } = open(() => loaded);
  const seen = record(router.current);

  // React yields after a slow component in a transition, and the loader ends in that gap.
  function Slow() {
    loaded.resolve(null);
    for (const end = performance.now() + 20; performance.now() < end;);
    return null;
  }
  let show;
  function App() {
    const [isShown, setShown] = useState(false);
    show = () => startTransition(() => setShown(true));
    return isShown && [<RouterProvider key="a" router={app} />, <Slow key="b" />, <p key="c" />];
  }
  render(<App />);
  // Under `act`, React would render without yielding.
  jest.replaceProperty(globalThis, 'IS_REACT_ACT_ENVIRONMENT', false);
  show();

  await screen.findByText('home', {}, { timeout: 30_000 });
  expect(seen.map((route) => route?.name)).toEqual([undefined, 'home']);
});

test.each(['before', 'after'])(
  'onError hears of a first loader that fails %s `current` is subscribed',
  async (when) => {
    const error = new Error('boom');
    const { app, router } = open(() => Promise.reject(error));
    if (when === 'before') await nextTurn();
    record(router.current);
    await nextTurn();

    const errors = [];
    const view = () => <RouterProvider router={app} onError={(reported) => errors.push(reported)} />;
    // A new `onError` makes the provider subscribe again.
    render(view()).rerender(view());
    expect(errors).toEqual([error]);
  },
);

test('an update that the provider has heard is not given to the next subscriber', async () => {
  const { app, router } = open();
  record(router.current);
  record(createRouter(routes, reactRouterHistory(app)).current);
  render(<RouterProvider router={app} />);
  await act(async () => router.push('other'));

  const late = jest.fn();
  app.subscribe(late);
  expect(late).not.toHaveBeenCalled();
});

test('an update is kept for the next provider, once the last has gone', async () => {
  const { app, router } = open();
  record(router.current);
  render(<RouterProvider router={app} />).unmount();
  await nextTurn(router.push('other'));

  const next = jest.fn();
  app.subscribe(next);
  expect(next.mock.calls.map(([state]) => state.location.pathname)).toEqual(['/other']);
});
