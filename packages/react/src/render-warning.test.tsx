/** @jest-environment jsdom */
import { act, render, renderHook } from '@testing-library/react';
import { derive, fromObservable, state } from 'planflow';
import { useValue } from 'planflow/react';
import { Activity, lazy, StrictMode, Suspense, useMemo, useState } from 'react';
import { BehaviorSubject, catchError, combineLatest, defer, map, of, Subject } from 'rxjs';
import { nextTurn, recordWarnings } from 'test-support';

let warnings, answers;
beforeEach(() => {
  warnings = recordWarnings();
  answers = new Subject();
});

const WARNING = expect.stringMatching(/new fromObservable on each render.*useMemo.*render-warning\.test\.tsx:\d+/);
const answer = (value) => act(() => answers.next(value));

describe('a fromObservable that is made in a render gets one warning', () => {
  test.each([
    ['by itself', () => useValue(fromObservable(answers, null)), undefined],
    ['in StrictMode', () => useValue(fromObservable(answers, null)), StrictMode],
    ['in a derivation', () => useValue(derive(fromObservable(answers, null), (value) => value)), undefined],
    ['with a selector', () => useValue(fromObservable(answers, {}), ({ name }) => name ?? null), undefined],
  ])('for a single answer: %s', async (_, useAnswer, wrapper) => {
    const views = [1, 2].map(() => renderHook(useAnswer, { wrapper }));
    answer({ name: 'a' });
    await nextTurn();
    expect([views[0].result.current, warnings]).toEqual([null, [WARNING]]);
  });

  test('with an initial value that is new each time', () => {
    renderHook(() => useValue(fromObservable(answers, [])));
    [1, 2, 3].forEach((n) => answer([n]));
    expect(warnings).toEqual([WARNING]);
  });
});

describe.each([undefined, StrictMode])('a fromObservable gets none (wrapper: %p)', (wrapper) => {
  const kept = new Map();
  const keptFor = (id) => kept.get(id) ?? kept.set(id, fromObservable(answers, null)).get(id);
  const useFresh = (id) => useMemo(() => fromObservable(answers, null), [id]);
  beforeEach(() => kept.clear());

  test.each([
    ['in useMemo', (id) => useValue(useFresh(id))],
    ['in useState', () => useValue(useState(() => fromObservable(answers, null))[0])],
    ['in a cache', (id) => useValue(keptFor(id))],
    ['under an inline derivation', (id) => useValue(derive(useFresh(id), String))],
    ['under a selector that ignores its answers', (id) => useValue(useFresh(id), () => 0)],
    ['under a pipe that ignores its answers', (id) => useValue(useFresh(id).pipe(map(() => 0)))],
    ['that answers while it is subscribed to', (id) => useValue(fromObservable(of(id), null))],
  ])('%s', async (_, useAnswer) => {
    const { rerender } = renderHook(useAnswer, { wrapper, initialProps: 0 });
    for (const id of [1, 2, 3]) {
      answer(id);
      rerender(id);
    }
    act(() => (answers.next(4), rerender(4)));
    await nextTurn();
    expect(warnings).toEqual([]);
  });

  test('in useMemo, when a dependency changes with each emission', async () => {
    const { rerender } = renderHook((id) => useValue(useFresh(id)), { wrapper, initialProps: 0 });
    for (const id of [1, 2, 3]) act(() => (answers.next(id), rerender(id)));
    await nextTurn();
    expect(warnings).toEqual([]);
  });

  test.each([
    ['in useMemo', useFresh],
    ['in a cache, if it had a value', (id, room) => kept.get(id) ?? kept.set(id, fromObservable(room, null)).get(id)],
  ])('when a child suspends: %s', async (_, useSource) => {
    const [room, Never] = [new BehaviorSubject('a'), lazy(() => new Promise(() => {}))];
    const Child = ({ id }) => (id === 'a' ? id : <Never />);
    function Room() {
      const id = useValue(room);
      useValue(useSource(id, room));
      return <Child id={id} />;
    }
    const { container } = render(
      <Suspense fallback="waiting">
        <Room />
      </Suspense>,
      { wrapper },
    );
    await act(async () => (answers.next('b'), room.next('b')));
    await nextTurn();
    expect([container.textContent, warnings]).toEqual(['waiting', []]);
  });

  test('in a cache that has kept it once, when the key changes with each emission', async () => {
    const { rerender } = renderHook((id) => useValue(keptFor(id)), { wrapper, initialProps: 0 });
    rerender(0);
    for (const id of [1, 2, 3]) act(() => (answers.next(id), rerender(id)));
    await nextTurn();
    expect(warnings).toEqual([]);
  });

  test('when it is made anew for a state that the same source reads', async () => {
    const id = state(0);
    const useAnswer = (current) =>
      useValue(useMemo(() => derive([id, fromObservable(answers, 0)], Array.of), [current]));
    renderHook(() => useAnswer(useValue(id)), { wrapper });
    for (const n of [1, 2, 3]) {
      answer(n);
      act(() => id.next(n));
    }
    await nextTurn();
    expect(warnings).toEqual([]);
  });
});

describe.each([undefined, StrictMode])('a caught error (wrapper: %p)', (wrapper) => {
  const withFallback = (source) => source.pipe(catchError(() => of('fallback')));
  const orFallback = (source) => (get) => {
    try {
      return get(source);
    } catch {
      return 'fallback';
    }
  };

  async function shownAfterError(useAnswer, wrap = (source) => source, errors = 1) {
    const request = fromObservable(wrap(defer(() => (answers = new Subject()))), 'waiting');
    const { result } = renderHook(() => useAnswer(request), { wrapper });
    for (let i = 0; i < errors; i++) act(() => answers.error(new Error('boom')));
    await nextTurn();
    return result.current;
  }

  test('gets a warning if an inline pipe loses it', async () => {
    // Each place is warned of only once, so each mode has its own.
    if (wrapper) await shownAfterError((request) => useValue(withFallback(request)));
    else await shownAfterError((request) => useValue(withFallback(request)));
    expect(warnings).toEqual([expect.stringMatching(/caught an error.*useMemo.*render-warning\.test\.tsx:\d+/)]);
  });

  test('gets one if an inline pipe that shows no source goes on trying', async () => {
    const joined = (request) => withFallback(combineLatest([request]));
    if (wrapper) await shownAfterError((request) => useValue(joined(request)), undefined, 10);
    else await shownAfterError((request) => useValue(joined(request)), undefined, 10);
    expect(warnings).toEqual([expect.stringMatching(/caught an error/)]);
  });

  test('gets none if the view means to try a few times', async () => {
    const useAnswer = (request) => {
      const [attempt, setAttempt] = useState(0);
      const tryAgain = () => (setAttempt(Math.min(attempt + 1, 2)), of('fallback'));
      return useValue(useMemo(() => request.pipe(catchError(tryAgain)), [attempt]));
    };
    expect([await shownAfterError(useAnswer, undefined, 3), warnings]).toEqual(['fallback', []]);
  });

  test('gets none if it hides the view', async () => {
    const Hide = Activity ?? (({ mode, children }) => mode === 'visible' && children); // React 18 has no Activity.
    const request = fromObservable(answers, 'waiting');
    const Page = ({ leave }) => useValue(useMemo(() => request.pipe(catchError(() => (leave(), of('out')))), []));
    function App() {
      const [mode, setMode] = useState('visible');
      return (
        <Hide mode={mode}>
          <Page leave={() => setMode('hidden')} />
        </Hide>
      );
    }
    const { container } = render(<App />, { wrapper });
    await act(async () => answers.error(new Error('boom')));
    await nextTurn();
    expect([container.textContent, warnings]).toEqual(['', []]);
  });

  test.each([
    ['a pipe in useMemo', (request) => useValue(useMemo(() => withFallback(request), [request])), undefined],
    ['the fromObservable', (request) => useValue(request.pipe(map(String))), withFallback],
    ['an inline derivation', (request) => useValue(derive(orFallback(request))), undefined],
    ['one under an inline pipe', (request) => useValue(derive(orFallback(request)).pipe(map(String))), undefined],
  ])('is shown, with no warning, if %s catches it', async (_, useAnswer, wrap) => {
    expect([await shownAfterError(useAnswer, wrap), warnings]).toEqual(['fallback', []]);
  });
});
