/** @jest-environment jsdom */
import { act, render } from '@testing-library/react';
import { channel, defineModule, derive, fromObservable, state } from 'planflow';
import { useModule, useSubscription, useValue } from 'planflow/react';
import { lazy, startTransition, Suspense, useRef, useState } from 'react';
import { BehaviorSubject, map } from 'rxjs';
import { fail } from 'test-support';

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

test('a module reaches a ref through a function in its input, and is built once', () => {
  const wire = jest.fn((scope, { field }) => scope.onStart(() => field().focus()));
  const definition = defineModule(wire);
  const Page = () => {
    const ref = useRef(null);
    useModule(definition, { field: () => ref.current });
    return <input ref={ref} />;
  };
  const view = render(<Page />);
  view.rerender(<Page />);
  expect(document.activeElement).toBe(view.getByRole('textbox'));
  expect(wire).toHaveBeenCalledTimes(1);
});

test('useValue follows the source on the screen during a transition, and lets go of one that never showed', async () => {
  const [shown, next, never] = [state('a'), state('b'), new Promise(() => {})];
  let choose;
  const Page = () => {
    const [source, setSource] = useState(shown);
    choose = setSource;
    // A new instance for each subscriber is always news.
    const { message } = useValue(source.pipe(map((text) => new Error(text))));
    if (source === next) throw never;
    return message;
  };
  const view = render(<Page />, { wrapper: Suspense });
  await act(async () => startTransition(() => choose(next)));
  await act(async () => shown.next('A'));
  expect(view.container.textContent).toBe('A');
  await act(async () => view.unmount());
  expect([shown.observed, next.observed]).toEqual([false, false]);
});

test('useValue goes back to the committed source if the render of its news suspends', async () => {
  const [answers, other, never] = [new BehaviorSubject('away'), state('other'), new Promise(() => {})];
  const first = fromObservable(answers, 'initial');
  const Page = () => {
    const text = useValue(first.value === 'away' ? other : first);
    if (text === 'other') throw never;
    return text;
  };
  const view = await act(async () => render(<Page />, { wrapper: Suspense }));
  await act(async () => answers.next('back'));
  expect([view.container.textContent, other.observed]).toEqual(['back', false]);
});

test('useValue goes on following an inline source that failed and came back to the same value', async () => {
  const count = state(0);
  const Page = () => useValue(derive(count, (n) => (n === 1 ? fail() : n)));
  const view = render(<Page />);
  await act(async () => [1, 0].forEach((n) => count.next(n)));
  await act(async () => count.next(2));
  expect(view.container.textContent).toBe('2');
  view.unmount();
  expect(count.observed).toBe(false);
});
