/** @jest-environment jsdom */
import { act, render } from '@testing-library/react';
import { channel } from 'planflow';
import { useSubscription } from 'planflow/react';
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
