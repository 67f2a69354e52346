import { derive, fromObservable, state } from 'planflow';
import { BehaviorSubject, catchError, defer, Observable, of, Subject, switchMap, takeUntil, throwError } from 'rxjs';
import { fail, record, scripted } from 'test-support';

describe('derive', () => {
  test.each([
    ['a state', () => state(1)],
    ['a plain BehaviorSubject', () => new BehaviorSubject(1)],
  ])('of %s is lazy, cached, and subscribed only while observed', (_, create) => {
    const source = create();
    const compute = jest.fn((n, zero) => n * 2 + zero);
    const double = derive([derive(source, (n) => n), state(0)], compute);
    expect(compute).not.toHaveBeenCalled();
    expect([double.value, double.value, source.observed]).toEqual([2, 2, false]);
    source.next(2);
    expect(compute).toHaveBeenCalledTimes(1);
    expect(double.value).toBe(4);
    source.next(3);
    const seen = [];
    const subscriptions = [double.subscribe((n) => seen.push(n)), double.subscribe(() => {})];
    subscriptions[0].unsubscribe();
    expect([seen, source.observed]).toEqual([[6], true]);
    subscriptions[1].unsubscribe();
    expect(source.observed).toBe(false);
    expect(compute).toHaveBeenCalledTimes(3);
  });

  test('keeps the previous result when equals says so, and stops the change there', () => {
    const count = state(1);
    const parity = derive(count, (n) => ({ odd: n % 2 }), { equals: (a, b) => a.odd === b.odd });
    const above = jest.fn(({ odd }) => odd);
    const seen = record(derive(parity, above));
    [3, 4].forEach((n) => count.next(n));
    expect(seen).toEqual([1, 0]);
    expect(above).toHaveBeenCalledTimes(2);
  });

  test('never shows an error to equals', () => {
    const count = state(0);
    const first = derive(count, (n) => (n === 1 ? fail() : n));
    const second = derive(first, (n) => n, { equals: () => true });
    expect(second.value).toBe(0);
    count.next(1);
    expect(() => second.value).toThrow('boom');
    count.next(2);
    expect(second.value).toBe(2);
  });

  //   source ─▶ a ─┬▶ a ─┬▶ …   (each rung reads both values of the one before)
  //      └────▶ b ─┴▶ b ─┴▶ …
  test('reads each source once per change, however many paths lead to it', () => {
    const source = new BehaviorSubject(1);
    const getValue = jest.spyOn(source, 'getValue');
    const root = derive(source, Number);
    let rung = [root, root];
    for (let depth = 0; depth < 10; depth++) rung = rung.map((_, __, pair) => derive(pair, Math.max));
    expect([rung[0].value, getValue.mock.calls.length]).toEqual([1, 1]);
  });

  test('passes on an error that a value of another library only emits', () => {
    const [source, error] = [Object.assign(new Subject(), { value: 1 }), jest.fn()];
    derive(source, String).subscribe({ error });
    source.error(new Error('boom'));
    expect(error).toHaveBeenCalledWith(new Error('boom'));
  });

  test('is not computed for a subscriber that has ended already', () => {
    const compute = jest.fn();
    derive(state(0), compute)
      .pipe(takeUntil(of(1)))
      .subscribe();
    const ended = new Subject().subscribe();
    ended.unsubscribe();
    derive(state(0), compute).subscribe(ended);
    expect(compute).not.toHaveBeenCalled();
  });

  test('of no sources is a constant', () => {
    expect(record(derive([], () => 'constant'))).toEqual(['constant']);
  });

  test('passes on the error of a plain BehaviorSubject', () => {
    const [plain, error] = [new BehaviorSubject(1), jest.fn()];
    const text = derive(plain, String);
    text.subscribe({ error });
    plain.error(new Error('boom'));
    expect(error).toHaveBeenCalledWith(new Error('boom'));
    expect(() => text.value).toThrow('boom');
  });

  test.each([[new Subject()], [undefined], [{ value: 1 }], [() => 1], [1n]])(
    'refuses a source with no value (%#)',
    (source) => {
      expect(() => derive(source, String)).toThrow(/^derive got .+, which has no current value\. .+ fromObservable/);
    },
  );
});

describe('fromObservable', () => {
  test('shares one subscription while observed, and keeps the last value', () => {
    const [source, subscribed] = [new Subject(), jest.fn()];
    const value = fromObservable(
      defer(() => (subscribed(), source)),
      0,
    );
    expect([value.value, source.observed]).toEqual([0, false]);
    const seen = [];
    const subscriptions = [value.subscribe((n) => seen.push(n)), value.subscribe(() => {})];
    source.next(1);
    subscriptions.forEach((subscription) => subscription.unsubscribe());
    expect([seen, value.value, source.observed]).toEqual([[0, 1], 1, false]);
    expect(subscribed).toHaveBeenCalledTimes(1);
  });

  test('starts with what the source emits at once, also under a derived value that was read before', () => {
    const text = derive(fromObservable(of(1, 2), 0), String);
    expect([text.value, record(text)]).toEqual(['0', ['2']]);
  });

  test('keeps order when a subscriber makes the source emit', () => {
    const source = new Subject();
    const value = fromObservable(source, 0);
    value.subscribe((n) => n === 1 && source.next(2));
    const later = record(value);
    source.next(1);
    expect(later).toEqual([0, 1, 2]);
  });

  test('is not rolled back, since its source cannot be', () => {
    const source = new Subject();
    const seen = record(fromObservable(source, 0));
    expect(() => scripted().act(() => [source.next(1), fail()])).toThrow('boom');
    expect(seen).toEqual([0, 1]);
  });

  test('drops a waiting value of a subscription that has ended', () => {
    const source = new Subject();
    const value = fromObservable(source, 0);
    const subscription = value.subscribe(() => {});
    state(0).subscribe(() => [source.next(1), subscription.unsubscribe()]);
    expect(value.value).toBe(0);
  });

  test('passes on an error, and tries again for the next subscriber', () => {
    const attempts = [throwError(() => new Error('boom')), new Observable((subscriber) => subscriber.next(1))];
    const [text, error] = [
      derive(
        fromObservable(
          defer(() => attempts.shift()),
          0,
        ),
        String,
      ),
      jest.fn(),
    ];
    text.subscribe({ error });
    expect(error).toHaveBeenCalledWith(new Error('boom'));
    expect([text.value, record(text)]).toEqual(['0', ['1']]);
  });

  test('keeps its error for every reader until a derivation that catches it leaves', () => {
    const attempts = [throwError(() => new Error('boom')), of('here')];
    const value = fromObservable(
      defer(() => attempts.shift()),
      'waiting',
    );
    const catching = derive((get) => {
      try {
        return get(value);
      } catch {
        return 'failed';
      }
    });
    const [subscription, error] = [catching.subscribe(), jest.fn()];
    value.subscribe({ error });
    expect([catching.value, error.mock.calls, attempts.length]).toEqual(['failed', [[new Error('boom')]], 1]);
    subscription.unsubscribe();
    expect(record(value)).toEqual(['here']);
  });

  test('that catches inside tries again for all of its readers when a state says so', () => {
    const [attempt, attempts] = [state(0), [throwError(() => new Error('boom')), of('here')]];
    const request = defer(() => attempts.shift()).pipe(catchError(() => of('failed')));
    const value = fromObservable(attempt.pipe(switchMap(() => request)), 'waiting');
    const seen = [record(value), record(derive(value, (text) => text.toUpperCase()))];
    attempt.next(1);
    expect(seen).toEqual([
      ['failed', 'here'],
      ['FAILED', 'HERE'],
    ]);
  });

  test('refuses what is no observable', () => {
    expect(() => fromObservable(Promise.resolve(), 0)).toThrow(/^fromObservable got \{\}\. Pass an observable/);
  });
});
