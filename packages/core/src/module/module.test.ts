import { channel, Container, defineModule, Interactor, state, token } from 'planflow';
import { interval, map, Subscription } from 'rxjs';
import { fail, isCollected, nextTurn, unhandledErrors } from 'test-support';

const Name = token('Name');
const worker = (scope, dispatch = () => {}) => scope.own(new Interactor({ dispatch }));

afterEach(() => jest.useRealTimers());

test('builds with no side effects, starts in order, stops in reverse, and can start again', () => {
  const [log, events] = [[], channel()];
  const effect = (name) => () => [log.push(`start ${name}`), () => log.push(`stop ${name}`)][1];
  const child = defineModule((scope) => scope.onStart(effect(scope.get(Name))));
  const module = defineModule((scope, input) => {
    scope.onStart(() => events.emit('heard'));
    scope.onStart(effect('first'));
    scope.onStart(() => new Subscription(effect('second')()));
    scope.own(child.build(scope));
    scope.on(events, (event) => log.push(event));
    return input;
  }).build(
    new Container().provide(Name, () => 'child'),
    'parts',
  );
  expect([module.parts, log]).toEqual(['parts', []]);

  for (let round = 0; round < 2; round++) {
    for (const step of ['start', 'start', 'stop', 'stop']) module[step]();
    events.emit('unheard');
    expect(log.splice(0).join()).toBe('start child,heard,start first,start second,stop second,stop first,stop child');
  }
});

test('stopping ends a task that polls, and leaves no timer', () => {
  jest.useFakeTimers();
  const dispatch = jest.fn();
  const module = defineModule((scope) => {
    scope.onStart(worker(scope, dispatch).task(() => interval(10).pipe(map(() => ({ type: 'tick' })))));
  }).build();
  module.start();
  jest.advanceTimersByTime(25);
  module.stop();
  expect([dispatch.mock.calls.length, jest.getTimerCount()]).toEqual([2, 0]);
});

test('a start that throws is undone, and no error is lost', async () => {
  const count = state(0);
  const module = defineModule((scope) => {
    scope.on(count, () => {});
    scope.onStart(() => () => fail('teardown'));
    scope.onStart(() => fail('start'));
  }).build();
  const reported = await unhandledErrors(() => expect(() => module.start()).toThrow('start'));
  expect([reported, count.observed]).toEqual([[new Error('teardown')], false]);
});

test('a module that stops itself while starting leaves nothing connected', () => {
  const [count, later] = [state(0), jest.fn()];
  const module = defineModule((scope) => [scope.on(count, () => module.stop()), scope.onStart(later)]).build();
  module.start();
  const quitter = defineModule((scope) => [scope.onStart(() => quitter.stop()), scope.onStart(later)]).build();
  quitter.start();
  expect([count.observed, later.mock.calls]).toEqual([false, []]);
});

test("settled waits for children, and for work that another's work starts", async () => {
  const log = [];
  const child = defineModule((scope) => worker(scope).task(() => nextTurn().then(() => log.push('second'))));
  const module = defineModule((scope) => {
    const second = scope.own(child.build()).parts;
    scope.onStart(worker(scope).task(() => nextTurn().then(() => void second())));
  }).build();
  module.start();
  await module.settled();
  expect(log).toEqual(['second']);
});

test('Nothing leaked: a stopped module can be collected while its container and sources live on', async () => {
  const container = new Container().provide(Name, () => state('a'));
  const definition = defineModule((scope) => {
    const interactor = worker(scope);
    scope.on(
      scope.get(Name),
      interactor.task(() => scope.get(Name).pipe(map((type) => ({ type })))),
    );
    return interactor;
  });
  const reference = ((module) => (module.start(), module.stop(), new WeakRef(module.parts)))(
    definition.build(container),
  );
  expect([await isCollected(reference), container.get(Name).observed]).toEqual([true, false]);
});

test.each([
  [(scope) => scope.get(Name), 'The module needs Name, but has no container. Pass one to build'],
  [(scope) => scope.own({}), 'scope.own got {}. Pass an interactor or a built module.'],
  [(scope) => scope.own(undefined), 'scope.own got undefined.'],
  [
    (scope) => scope.onStart(() => {}),
    "scope.onStart was called after the module was built. Call it in the definition's body.",
  ],
  [(scope) => scope.on(state(0), () => {}), 'scope.on was called after'],
  [(scope) => worker(scope), 'scope.own was called after'],
  [(scope) => scope.own(defineModule(Number).build()), 'scope.own was called after'],
  [(scope) => scope.get(undefined), 'The module needs undefined'],
])('refuses misuse (%#)', (misuse, message) => {
  expect(() => misuse(defineModule((scope) => scope).build().parts)).toThrow(message);
});
