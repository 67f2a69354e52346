/** @jest-environment jsdom */
// A view that moves to another source lets go of the last one first, and keeps only the values that both read.
import { derive, fromObservable, state } from 'planflow';
import { defer, map, Observable, Subject } from 'rxjs';
import { react, vue, watchConsole } from 'test-support/frameworks';

watchConsole();

/** A worker has one listener, so a teardown that comes late takes away the next one's. */
function createWorker(greet) {
  const worker = { onmessage: null, log: [] };
  worker.room = (id) =>
    new Observable((subscriber) => {
      worker.log.push(`join ${id}`);
      worker.onmessage = (text) => subscriber.next(`${id}: ${text}`);
      if (greet) worker.onmessage('hello');
      return () => {
        worker.log.push(`leave ${id}`);
        worker.onmessage = null;
      };
    });
  return worker;
}

describe.each([react, vue])('$name', ({ useValue, useSubscription, mount, act, arg, read }) => {
  const hooks = {
    useValue(source, hear) {
      const value = useValue(source);
      return () => (hear(read(value)), '');
    },
    useSubscription: (source, hear) => (useSubscription(source, hear), () => ''),
  };
  async function follow(hook, source) {
    const heard = [];
    const hear = (value) => void heard.push(value);
    const setup = (props) =>
      hooks[hook](
        arg(() => source(props.id)),
        hear,
      );
    return { heard, ...(await mount(setup, { id: 0 })) };
  }

  const shared = state('');
  const asValue = (room) => fromObservable(room, '-');
  const overShared = (room) => derive([asValue(room), shared], (text) => text);

  test.each([
    ['useSubscription', 'observables', (room) => room, false],
    ['useSubscription', 'values', asValue, false],
    ['useValue', 'values', asValue, false],
    ['useValue', 'values that change on subscribing', asValue, true],
    ['useValue', 'derived values with a state in common', overShared, true],
  ])('%s leaves each of a series of %s before it joins the next', async (hook, _, wrap, greet) => {
    const worker = createWorker(greet);
    const rooms = [0, 1, 2].map((id) => wrap(worker.room(id)));
    const view = await follow(hook, (id) => rooms[id]);
    for (const id of [1, 2]) await view.update({ id });
    await act(() => worker.onmessage('news'));
    view.unmount();
    expect(view.heard.at(-1)).toBe('2: news');
    expect(worker.log).toEqual(['join 0', 'leave 0', 'join 1', 'leave 1', 'join 2', 'leave 2']);
  });

  test('useValue is never in two rooms with an inline source that changes on subscribing', async () => {
    const worker = createWorker(true);
    const view = await follow('useValue', (id) => asValue(worker.room(id)));
    await view.update({ id: 1 });
    expect([view.heard.at(-1), worker.onmessage]).toEqual(['1: hello', expect.any(Function)]);
    view.unmount();
    expect(worker.log.join()).toMatch(/^(join (\d),leave \2,?)+$/);
  });

  describe.each(Object.keys(hooks))('%s', (hook) => {
    test.each([
      ['derive', (request, id) => derive(request, (text) => text + id)],
      ['derive with get', (request, id) => derive((get) => get(derive(request, String)) + id)],
      [
        'pipe',
        (request, id) =>
          request.pipe(
            map(String),
            map((text) => text + id),
          ),
      ],
    ])('keeps the request beneath an inline %s', async (_, wrap) => {
      const answers = new Subject();
      const send = jest.fn(() => answers);
      const request = fromObservable(defer(send), 'waiting');
      const view = await follow(hook, (id) => wrap(request, id));
      send.mockClear();
      await view.update({ id: 1 });
      await act(() => answers.next('here'));
      view.unmount();
      expect([view.heard.at(-1), send.mock.calls.length, answers.observed]).toEqual(['here1', 0, false]);
    });
  });
});
