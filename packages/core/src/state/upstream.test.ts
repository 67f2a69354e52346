// What the bindings ask of the core about a view's source. tests/bindings has them in use.
import { BehaviorSubject, map, Observable, of, Subject } from 'rxjs';
import { derive, fromObservable, state } from 'planflow';
import { fail, record, unhandledErrors } from 'test-support';
import {
  emittingBehind,
  externalsBehind,
  holdConnected,
  isForgettingError,
  originsOf,
  pulledValue,
  readsAny,
} from '../internal.js';

function external() {
  const [source, log] = [new Subject(), []];
  const logged = new Observable((subscriber) => {
    log.push('open');
    source.subscribe(subscriber).add(() => log.push('close'));
  });
  return { source, log, value: fromObservable(logged, 0) };
}

test('a hold keeps open what the next source shares with the last, and opens nothing', () => {
  const [shared, fresh] = [external(), external()];
  const last = shared.value.subscribe();
  const held = holdConnected(derive((get) => get(shared.value) + get(fresh.value)).pipe(map(String)));
  last.unsubscribe();
  expect([shared.log, fresh.log]).toEqual([['open'], []]);
  held.unsubscribe();
  expect(shared.log).toEqual(['open', 'close']);
});

test('a source reads a cell through pipes and derivations, as far as they are known', () => {
  const [a, b] = [state(0), state(0)];
  const source = derive(derive(a, Number), Number).pipe(map(String), map(Number));
  const answers = [[a], [b], [b, a]].map((values) =>
    readsAny(
      source,
      values.map(({ cell }) => cell),
    ),
  );
  expect([answers, readsAny(of(1), [a.cell]), readsAny(a.asObservable(), [a.cell])]).toEqual([
    [true, false, true],
    false,
    true,
  ]);
});

test('the choice of a source by a plain subject is up to date', () => {
  const [flag, a] = [new BehaviorSubject(false), state(0)];
  const source = derive((get) => get(flag) && get(a));
  expect(readsAny(source, [a.cell])).toBe(false);
  flag.next(true);
  expect(readsAny(source, [a.cell])).toBe(true);
});

describe('the origin of an error', () => {
  function originsIn(source, provoke) {
    let origins;
    source.subscribe({ error: (error) => (origins = originsOf(error, source)) });
    provoke();
    return origins;
  }

  test.each([
    ['read directly', (value) => value],
    ['behind a pipe', (value) => value.pipe(map(String))],
    ['behind derivations', (value) => derive([derive(value, Number), state(0)], Math.max)],
  ])('is the observable that sent it, %s', (_, build) => {
    const { source, value } = external();
    const origins = originsIn(build(value), () => source.error(new Error()));
    expect(origins.map((cell) => cell === value.cell)).toEqual([true]);
  });

  test('is an observable that fails at once', () => {
    const value = fromObservable(new Observable(() => fail()), 0);
    const keeper = derive((get) => {
      try {
        return get(value);
      } catch (error) {
        return error;
      }
    });
    const [error] = record(keeper);
    expect([originsOf(error, value).length, originsOf(new Error(), value).length]).toEqual([1, 0]);
  });

  test.each([
    ['an operator', (value) => value.pipe(map((n) => n && fail()))],
    ['a derivation', (value) => derive(value, (n) => n && fail())],
    [
      'an observable that shows no source',
      (value) => new Observable((subscriber) => value.pipe(map((n) => n && fail())).subscribe(subscriber)),
    ],
  ])('is no cell if %s threw it', (_, build) => {
    const { source, value } = external();
    expect(originsIn(build(value), () => source.next(1))).toEqual([]);
  });
});

test('the observables behind a source are found, and which of them is emitting', () => {
  const [a, b, count] = [external(), external(), state(0)];
  const source = derive([a.value, b.value, count], Math.max).pipe(map(String));
  const emitting = [];
  source.subscribe(() => emitting.push(emittingBehind(source)));
  a.source.next(1);
  count.next(2);
  expect([source, count, of(1), undefined].map((each) => externalsBehind(each).length)).toEqual([2, 0, 0, 0]);
  expect(emitting).toEqual([[], externalsBehind(a.value), []]);
});

test('a pulled value is right with no subscriber, and tells one of changes', () => {
  let held = 1;
  const changes = new Subject();
  const value = pulledValue(() => held, changes);
  held = 2;
  expect(value.value).toBe(2);
  const seen = record(value);
  held = 3;
  changes.next();
  expect(seen).toEqual([2, 3]);
});

test('a hold reports no error of its own when the source fails', async () => {
  const { source, value } = external();
  value.subscribe({ error() {} });
  holdConnected(value);
  expect(await unhandledErrors(() => source.error(new Error()))).toEqual([]);
});

test('a hold keeps the error of its source, which is forgotten once the hold ends', () => {
  const { source, value, log } = external();
  value.subscribe({ error() {} });
  const held = holdConnected(value);
  source.error(new Error('boom'));
  expect(() => value.value).toThrow('boom');
  held.unsubscribe();
  expect([value.value, log]).toEqual([0, ['open', 'close']]);
});

test('an error is being forgotten only while it ends the last subscription', () => {
  const [a, b, count, answers] = [external(), external(), state(0), []];
  const note = () => answers.push(isForgettingError());
  [1, 2].forEach(() => a.value.subscribe({ error: note }));
  a.source.error(new Error());
  note();
  count.subscribe((n) => n && note());
  count.next(1);
  const subscription = b.value.subscribe((n) => n && [subscription.unsubscribe(), note()]);
  b.source.next(1);
  expect(answers).toEqual([false, true, false, false, false]);
});

test('in production, nothing is kept of the observables behind a source', () => {
  jest.replaceProperty(process.env, 'NODE_ENV', 'production');
  expect(externalsBehind(external().value)).toEqual([]);
});
