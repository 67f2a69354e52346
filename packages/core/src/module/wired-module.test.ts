import { Container, defineModule, Interactor, state, token } from 'planflow';
import { NEVER } from 'rxjs';
import { deferred, fail, isCollected, nextTurn } from 'test-support';

const Shared = token('Shared');
const worker = (scope) => scope.own(new Interactor({ dispatch() {} }));

/** A module that polls while it is started, and whose parts say so. */
const poller = defineModule((scope, wire) => {
  const poll = worker(scope).task(() => NEVER);
  scope.onStart(poll);
  return { poll, more: wire?.(scope) };
});
const polling = (...modules) => modules.map(({ parts }) => parts.poll.running.value);
const handMade = (log) => ({
  parts: 'parts',
  start: () => void log.push('start'),
  stop: () => void log.push('stop'),
  settled: async () => {},
});

describe('a start during a stop', () => {
  test.each([
    ['a teardown', (scope, restart) => scope.onStart(() => restart)],
    [
      "a child's teardown",
      (scope, restart) => scope.own(defineModule((inner) => inner.onStart(() => restart)).build()),
    ],
    [
      'an abort listener',
      (scope, restart) => scope.onStart(worker(scope).task(({ signal }) => ((signal.onabort = restart), NEVER))),
    ],
  ])('from %s leaves the module and its child running', (_, wire) => {
    const restart = jest.fn().mockImplementationOnce(() => module.start());
    const module = poller.build(undefined, (scope) => (wire(scope, restart), scope.own(poller.build(scope))));
    module.start();
    module.stop();
    expect(polling(module, module.parts.more)).toEqual([true, true]);
    module.stop();
    expect(polling(module, module.parts.more)).toEqual([false, false]);
  });

  test.each(['stop', 'dispose'])('is called off by a later %s', (end) => {
    const module = poller.build(undefined, (scope) => scope.onStart(() => () => [module.start(), module[end]()]));
    module.start();
    module.stop();
    expect(polling(module)).toEqual([false]);
  });
});

describe('dispose', () => {
  test('by the container keeps a caller that was waiting from starting more work', async () => {
    const container = new Container().provide(Shared, () => poller.build(undefined, worker));
    const { poll, more: interactor } = container.get(Shared).parts;
    const flow = interactor
      .task(() => deferred())()
      .then(() => poll());
    container.dispose();
    await nextTurn();
    expect(poll.running.value).toBe(false);
    expect(await flow).toBe('cancelled');
  });

  test('is for good, also for children built with its scope, and only stops the others', () => {
    const other = poller.build();
    const module = poller.build(undefined, (scope) => (scope.own(other), scope.own(poller.build(scope))));
    const all = [module, module.parts.more, other];
    module.start();
    module.dispose();
    expect(polling(...all)).toEqual([false, false, false]);
    all.forEach((each) => each.start());
    module.dispose();
    expect(polling(...all)).toEqual([false, false, true]);
  });

  test('lets teardowns dispatch, goes on past one that throws, and runs no effect again', async () => {
    const log = [];
    const module = defineModule((scope) => {
      const interactor = scope.own(new Interactor({ dispatch: ({ type }) => log.push(type) }));
      const say = interactor.task(({ dispatch }, type) => dispatch({ type }));
      scope.onStart(() => (log.push('start'), () => [say('bye'), fail()]));
      return say;
    }).build();
    module.start();
    expect(() => module.dispose()).toThrow('boom');
    module.start();
    expect([await module.parts('late'), log]).toEqual(['cancelled', ['start', 'bye']]);
  });

  test("only cancels the container's interactor, and what has no dispose, and stops a hand-made module", async () => {
    const log = [];
    const container = new Container().provide(Shared, () => new Interactor({ dispatch() {} }));
    defineModule((scope) => {
      scope.own(scope.get(Shared));
      scope.own({ cancel: () => log.push('cancel'), settled: async () => {} });
      scope.own(handMade(log));
    })
      .build(container)
      .dispose();
    expect([log, await container.get(Shared).task(() => {})()]).toEqual([['stop', 'cancel'], 'done']);
  });
});

describe('use', () => {
  const user = (shared, wire) => defineModule((scope) => [scope.use(shared), wire?.(scope)][0]).build();

  test('gives the parts, and runs the module once for as long as anyone holds it', () => {
    const log = [];
    const shared = defineModule((scope) => (scope.onStart(() => (log.push('on'), () => log.push('off'))), {})).build();
    const holders = [user(shared), user(shared), shared];
    expect(holders[0].parts).toBe(shared.parts);

    // Every sequence of four starts and stops by the three.
    for (let sequence = 0; sequence < 6 ** 4; sequence++) {
      const holding = new Set();
      for (const digit of sequence.toString(6).padStart(4, '0')) {
        const [holder, starts, before] = [holders[digit % 3], digit < 3, holding.size > 0];
        holder[starts ? 'start' : 'stop']();
        holding[starts ? 'add' : 'delete'](holder);
        expect(log.splice(0).join()).toBe(before === holding.size > 0 ? '' : before ? 'off' : 'on');
      }
      holders.forEach((holder) => holder.stop());
      log.length = 0;
    }
  });

  test("the module runs from before its user's effects until after their teardowns", () => {
    const [shared, seen] = [poller.build(), []];
    const look = () => void seen.push(...polling(shared));
    const page = user(shared, (scope) => scope.onStart(() => (look(), look)));
    page.start();
    page.stop();
    look();
    expect(seen).toEqual([true, true, false]);
  });

  test('a user that never started cancels nothing, and a disposed one only lets go', () => {
    const shared = poller.build(undefined, () => state(0));
    const [first, second] = [user(shared), user(shared)];
    shared.parts.poll();
    first.stop();
    expect(polling(shared)).toEqual([true]);
    first.start();
    first.parts.more.next(1);
    first.dispose();
    expect(polling(shared)).toEqual([false]);
    second.start();
    expect([polling(shared), second.parts.more.value]).toEqual([[true], 1]);
  });

  test('a disposed module stops whoever holds it', () => {
    const shared = poller.build();
    user(shared).start();
    shared.dispose();
    user(shared).start();
    expect(polling(shared)).toEqual([false]);
  });

  test.each(['user', 'shared module'])('a start that throws in the %s leaves no hold', (where) => {
    const effect = jest.fn().mockImplementationOnce(() => fail());
    const wire = (name) => (scope) => name === where && scope.onStart(effect);
    const shared = poller.build(undefined, wire('shared module'));
    expect(() => user(shared, wire('user')).start()).toThrow('boom');
    expect(polling(shared)).toEqual([false]);
    shared.start();
    shared.stop();
    expect(polling(shared)).toEqual([false]);
  });

  test('counts the users of a hand-made module', () => {
    const log = [];
    const shared = handMade(log);
    const users = [user(shared), user(shared)];
    for (const step of ['start', 'stop']) users.forEach((each) => each[step]());
    expect([users[0].parts, log]).toEqual(['parts', ['start', 'stop']]);
  });

  test('settled waits for the shared module', async () => {
    const done = jest.fn();
    const page = user(defineModule((scope) => scope.onStart(worker(scope).task(() => nextTurn().then(done)))).build());
    page.start();
    await page.settled();
    expect(done).toHaveBeenCalled();
  });

  test('Nothing leaked: a stopped user can be collected while the shared module runs on', async () => {
    const shared = poller.build();
    shared.start();
    const reference = ((page) => (page.start(), page.stop(), new WeakRef(page)))(user(shared));
    expect([await isCollected(reference), polling(shared)]).toEqual([true, [true]]);
  });

  test.each([
    [poller, 'scope.use got {}. Pass a built module, such as scope.get(token).'],
    [Shared, 'scope.use got {"name":"Shared"}.'],
    [undefined, 'scope.use got undefined.'],
    [poller.build(), 'scope.use was called after the module was built.'],
  ])('refuses misuse (%#)', (given, message) => {
    const scope = defineModule((scope) => scope).build().parts;
    expect(() => scope.use(given)).toThrow(message);
  });
});

test('dispose only cancels an interactor that the definition did not make', async () => {
  const create = () => new Interactor({ dispatch() {} });
  const [Services, outside] = [token('Services'), create()];
  const container = new Container().provide(Services, () => ({ sync: create() }));
  const module = defineModule((scope) =>
    [scope.get(Services).sync, outside, create()].map((each) => scope.own(each)),
  ).build(container);
  module.dispose();
  expect(await Promise.all(module.parts.map((each) => each.task(() => {})()))).toEqual(['done', 'done', 'cancelled']);
});

test('a stop leaves a shared module running while another module uses it', () => {
  const teardown = jest.fn();
  const shared = defineModule((scope) => scope.onStart(() => teardown)).build();
  const user = defineModule((scope) => scope.use(shared)).build();
  user.start();
  shared.start();
  shared.stop();
  expect(teardown).not.toHaveBeenCalled();
  user.stop();
  expect(teardown).toHaveBeenCalledTimes(1);
});
