/** @jest-environment jsdom */
import { act, render } from '@testing-library/react';
import { channel, defineModule } from 'planflow';
import { useModule, useSubscription } from 'planflow/react';
import { lazy, Suspense } from 'react';

test('useSubscription misses no event while a Suspense fallback shows', async () => {
  const [events, heard] = [channel(), []];
  const Pending = lazy(() => new Promise(() => {}));
  const Listener = () => useSubscription(events, (event) => heard.push(event));
  const tree = (pending) => (
    <Suspense fallback="waiting">
      <Listener />
      {pending && <Pending />}
    </Suspense>
  );
  const view = render(tree(false));
  await act(async () => view.rerender(tree(true)));
  events.emit('hidden');
  view.unmount();
  events.emit('gone');
  expect(heard).toEqual(['hidden']);
});

test('useModule names the cause of a loop from a definition made in the render', () => {
  jest.spyOn(console, 'error').mockImplementation(() => {});
  const Page = () => useModule(defineModule(() => null));
  const view = render(<Page />);
  const renderOften = () => Array.from({ length: 25 }, () => view.rerender(<Page />));
  expect(renderOften).toThrow('useModule got a new definition on every render. Call defineModule outside');
});
