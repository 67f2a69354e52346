/** @jest-environment jsdom */
import { batch, channel, derive, fromObservable, state } from 'planflow';
import {
  BehaviorSubject,
  combineLatest,
  combineLatestWith,
  defer,
  map,
  of,
  Subject,
  switchMap,
  throwError,
} from 'rxjs';
import { fail } from 'test-support';
import { react, vue, watchConsole } from 'test-support/frameworks';

const logged = watchConsole();

describe.each([react, vue])('$name', ({ useValue, useSubscription, mount, act, arg, fn, read, onMounted }) => {
  /** Mounts a component that shows a value, and lists what each render showed. */
  async function show(source, { select, equals, props, ...options } = {}) {
    const renders = [];
    const setup = (given) => {
      const value = useValue(
        arg(() => source(given)),
        select && ((all) => select(all)),
        equals,
      );
      return () => renders[renders.push(JSON.stringify(read(value))) - 1];
    };
    return { renders, ...(await mount(setup, props, options)) };
  }

  describe('useValue', () => {
    test.each([
      ['a state', state, (source) => source],
      ['a derived value', state, (source) => derive(source, (n) => n)],
      ['a BehaviorSubject', (n) => new BehaviorSubject(n), (source) => source],
      ['a pipe', state, (source) => source.pipe(map((n) => n))],
    ])('of %s has the value on the first render, and renders once per change', async (_, create, wrap) => {
      const count = create(1);
      const source = wrap(count);
      const view = await show(() => source);
      await act(() => batch(() => [2, 3].forEach((n) => count.next(n))));
      await act(() => count.next(3));
      expect(view.renders).toEqual(['1', '3']);
      view.unmount();
      expect(count.observed).toBe(false);
    });

    test('renders only when the selected part changes', async () => {
      const user = state({ name: 'a', age: 1 });
      const view = await show(() => user, { select: ({ name }) => [name], equals: (a, b) => a[0] === b[0] });
      await act(() => user.next({ name: 'a', age: 2 }));
      await act(() => user.next({ name: 'b', age: 2 }));
      expect(view.renders).toEqual(['["a"]', '["b"]']);
    });

    test.each([
      ['selector', (count) => [() => count, { select: (n) => ({ n }) }]],
      ['derived value', (count) => [() => derive(count, (n) => ({ n }))]],
      ['pipe', (count) => [() => count.pipe(map((n) => ({ n })))]],
    ])('with an inline %s that makes a new object does not loop', async (_, create) => {
      const count = state(1);
      const view = await show(...create(count));
      await act(() => count.next(2));
      expect(view.renders).toEqual(['{"n":1}', '{"n":2}']);
    });

    test.each([
      ['never gives the same value twice', () => of(0).pipe(map(Math.random))],
      ['changes when it is subscribed to', () => fromObservable(of(1), 0)],
    ])('with an inline source that %s does not loop', async (_, source) => {
      expect((await show(source)).renders.length).toBeLessThan(6);
    });

    test('with an inline derive over a request makes one request', async () => {
      const [answers, send] = [new Subject(), jest.fn(() => answers)];
      const request = fromObservable(defer(send), 'waiting');
      const view = await show(({ mark }) => derive(request, (text) => [text + mark]), { props: { mark: '?' } });
      await act(() => answers.next('here'));
      await view.update({ mark: '!' });
      expect([view.text(), send.mock.calls.length]).toEqual(['["here!"]', 1]);
      view.unmount();
      expect(answers.observed).toBe(false);
    });

    describe.each([
      ['switchMap', (shared, request) => shared.pipe(switchMap(() => request))],
      [
        'combineLatestWith',
        (shared, request) =>
          shared.pipe(
            combineLatestWith(request),
            map(([, text]) => text),
          ),
      ],
      ['combineLatest', (shared, request) => combineLatest([shared, derive(request, String)], (_, text) => text)],
    ])('with a request inside an inline %s', (_, join) => {
      async function showRequest() {
        const [shared, sent] = [state(0), []];
        const request = fromObservable(
          defer(() => sent[sent.push(new Subject()) - 1]),
          'waiting',
        );
        return { sent, view: await show(() => join(shared, request)) };
      }

      test('keeps that request through its answers', async () => {
        const { sent, view } = await showRequest();
        const atMount = sent.length;
        for (const text of ['one', 'two']) await act(() => sent.at(-1).next(text));
        expect([view.text(), sent.length]).toEqual(['"two"', atMount]);
        view.unmount();
        expect(sent.filter(({ observed }) => observed)).toEqual([]);
      });

      test('sends its error to the boundary', async () => {
        const { sent, view } = await showRequest();
        await act(() => sent.at(-1).error(new Error('boom')));
        await act(() => {});
        expect([view.text(), sent.filter(({ observed }) => observed)]).toEqual(['caught: boom', []]);
        logged.length = 0;
      });
    });

    test('with an inline derive over a request that fails sends the error to the boundary', async () => {
      const [answers, requests] = [new Subject(), []];
      const request = fromObservable(
        defer(() => (requests.push('sent') > 1 ? new Subject() : answers)),
        'waiting',
      );
      const view = await show(() => derive(request, String));
      await act(() => answers.error(new Error('boom')));
      await act(() => {});
      expect([view.text(), requests]).toEqual(['caught: boom', ['sent']]);
      logged.length = 0;
    });

    test.each([
      ['itself', (request) => request],
      ['through another', (request) => derive(request, String)],
    ])('with an inline derive that catches the error of a request, %s, makes one request', async (_, wrap) => {
      const sent = [];
      const request = fromObservable(
        defer(() => sent[sent.push(new Subject()) - 1]),
        'waiting',
      );
      const catching = (inner, mark) => (get) => {
        try {
          return get(inner);
        } catch ({ message }) {
          return message + mark;
        }
      };
      const view = await show(({ mark }) => derive(catching(wrap(request), mark)), { props: { mark: '?' } });
      await act(() => sent[0].error(new Error('boom')));
      await view.update({ mark: '!' });
      expect([view.text(), sent.length]).toEqual(['"boom!"', 1]);
      view.unmount();
      expect([request.value, sent.length]).toEqual(['waiting', 1]);
    });

    test('with an inline pipe over a request that fails sends the error to the boundary', async () => {
      let answers;
      const request = fromObservable(
        defer(() => (answers = new Subject())),
        'waiting',
      );
      const view = await show(() => request.pipe(map(String)));
      await act(() => answers.error(new Error('boom')));
      await act(() => {});
      expect([view.text(), answers.observed]).toEqual(['caught: boom', false]);
      logged.length = 0;
    });

    test.each([
      ['a request', (request) => request],
      ['a derive over a request and a shared state', (request, shared) => derive([request, shared], (text) => text)],
      ['a pipe over a request', (request) => request.pipe(map(String))],
      ['a pipe from a shared state', (request, shared) => shared.pipe(switchMap(() => request))],
    ])('does not show the error of %s that is aborted as it is left', async (_, wrap) => {
      const [answers, shared] = [[0, 1, 2, 3].map(() => new Subject()), state(0)];
      const sources = answers.map((answer, id) => wrap(fromObservable(answer, `loading ${id}`), shared));
      const view = await show(({ id }) => sources[id], { props: { id: 0 } });
      for (const id of [1, 2, 3]) {
        await act(() => (answers[id - 1].error(new Error('aborted')), view.update({ id })));
        expect(view.text()).toBe(`"loading ${id}"`);
      }
      await act(() => answers[3].next('here'));
      expect(view.text()).toBe('"here"');
      logged.length = 0;
    });

    test('does not show the error of a source that the same change replaces', async () => {
      const names = state({ 1: 'a', 2: 'b' });
      const view = await show(({ id }) => derive(names, (all) => all[id] ?? fail()), { props: { id: 1 } });
      await act(() => (names.next({ 2: 'b' }), view.update({ id: 2 })));
      expect(view.text()).toBe('"b"');
      logged.length = 0; // React 18 tries the old props first, and logs the error that it recovers from.
    });

    test('with two inline sources that bring news in turns does not loop', async () => {
      let renders = 0;
      const setup = () => {
        const turn = renders++ % 2;
        useValue(of(0).pipe(map(() => turn === 0 && Math.random())));
        useValue(of(0).pipe(map(() => turn === 1 && Math.random())));
        return () => 'settled';
      };
      expect((await mount(setup)).text()).toBe('settled');
    });

    test('follows a new source, and lets go of the old one', async () => {
      const [a, b] = [state('a'), state('b')];
      const view = await show(({ source }) => source, { props: { source: a } });
      await view.update({ source: b });
      await act(() => [a.next('A'), b.next('B')]);
      expect([view.renders, a.observed]).toEqual([['"a"', '"b"', '"B"'], false]);
    });

    test('uses the props that a selector reads', async () => {
      const list = state(['a', 'b']);
      const setup = (props) => {
        const item = useValue(list, (items) => items[props.index]);
        return () => read(item);
      };
      const view = await mount(setup, { index: 0 });
      await view.update({ index: 1 });
      expect(view.text()).toBe('b');
    });

    test.each([
      ['a state', (count) => count],
      ['a pipe', (count) => count.pipe(map((n) => n))],
    ])("of %s shows what a child's effect wrote before the parent subscribed", async (_, wrap) => {
      const count = state(1);
      const child = () => [onMounted(() => count.next(2)), () => ''][1];
      expect((await show(() => wrap(count), { child })).text()).toBe('2');
    });

    test("of a pipe gives the function that a child's effect wrote before the parent subscribed", async () => {
      const greet = state(() => 'old');
      const child = () => [onMounted(() => greet.next(() => 'new')), () => ''][1];
      const source = greet.pipe(map((call) => ({ call })));
      expect((await show(() => source, { child, select: ({ call }) => call() })).text()).toBe('"new"');
    });

    test('holds one subscription under StrictMode', async () => {
      const count = new BehaviorSubject(1);
      const view = await show(() => count, { strict: true });
      await act(() => count.next(2));
      expect([view.text(), count.observers.length]).toEqual(['2', 1]);
    });

    test.each([
      [new Subject(), 'useValue got an observable with no current value. Wrap it in fromObservable.'],
      [1, 'useValue got number. Pass the observable, not its value.'],
      [throwError(() => new Error('boom')), 'boom'],
    ])('sends a source that gives no value to the error boundary (%#)', async (source, message) => {
      expect((await show(() => source)).text()).toBe(`caught: ${message}`);
      logged.length = 0;
    });

    test('is not subscribed again after an error', async () => {
      const count = state(0);
      const risky = derive(count, (n) => (n === 1 ? fail() : n));
      const view = await show(() => risky);
      for (const n of [1, 2]) await act(() => count.next(n));
      expect([view.text(), risky.value, count.observed]).toEqual(['caught: boom', 2, false]);
      logged.length = 0;
    });

    test('sends a later error to the boundary, even if the value has recovered by then', async () => {
      const count = state(0);
      const risky = derive(count, (n) => (n === 1 ? fail() : n));
      const view = await show(() => risky);
      await act(() => [1, 2].forEach((n) => count.next(n)));
      await act(() => {});
      expect(view.text()).toBe('caught: boom');
      logged.length = 0;
    });
  });

  describe('useSubscription', () => {
    test('calls the newest handler for the newest source, while mounted', async () => {
      const [a, b, heard] = [channel(), channel(), []];
      const setup = (props) => {
        const handler =
          ({ name }) =>
          (event) =>
            heard.push(name + event);
        useSubscription(
          arg(() => props.source),
          fn(() => handler(props)),
        );
        return () => '';
      };
      const view = await mount(setup, { source: a, name: 'old' }, { strict: true });
      a.emit(1);
      await view.update({ source: a, name: 'new' });
      a.emit(2);
      await view.update({ source: b, name: 'new' });
      a.emit(3);
      b.emit(4);
      view.unmount();
      b.emit(5);
      expect(heard).toEqual(['old1', 'new2', 'new4']);
    });

    test('keeps a request that the old source and the new one share', async () => {
      const [answers, heard] = [new Subject(), []];
      const send = jest.fn(() => answers);
      const request = fromObservable(defer(send), 'waiting');
      const setup = (props) => {
        const marked = (mark) => request.pipe(map((text) => text + mark));
        useSubscription(
          arg(() => marked(props.mark)),
          (text) => heard.push(text),
        );
        return () => '';
      };
      const view = await mount(setup, { mark: '?' });
      await view.update({ mark: '!' });
      answers.next('here');
      view.unmount();
      expect([heard, send.mock.calls.length, answers.observed]).toEqual([['waiting?', 'waiting!', 'here!'], 1, false]);
    });

    test('does not subscribe again for a new handler', async () => {
      const [count, heard] = [state(1), []];
      const setup = (props) => [useSubscription(count, (n) => heard.push(n)), () => props.text][1];
      const view = await mount(setup, { text: 'a' });
      await view.update({ text: 'b' });
      view.unmount();
      expect([heard, count.observed]).toEqual([[1], false]);
    });
  });
});
