import { channel, derive, state } from 'planflow';
import { BehaviorSubject, firstValueFrom, map, of } from 'rxjs';
import { fail, record, scripted, unhandledErrors } from 'test-support';

describe('state', () => {
  test('is a BehaviorSubject', async () => {
    const count = state(1);
    expect(count).toBeInstanceOf(BehaviorSubject);
    expect([count.getValue(), await firstValueFrom(count), count.observed]).toEqual([1, 1, false]);
    const seen = record(count.pipe(map(String)));
    expect(count.observed).toBe(true);
    of(2, 3).subscribe(count);
    expect([seen, count.observed]).toEqual([['1', '2', '3'], false]);
  });

  test('skips a value that is Object.is-equal', () => {
    const value = state(NaN);
    const seen = record(value);
    [NaN, 0, 0, -0, undefined, undefined].forEach((next) => value.next(next));
    expect(seen).toEqual([NaN, 0, -0, undefined]);
  });

  test('has one read-only view', () => {
    const count = state(1);
    const view = count.asObservable();
    count.next(2);
    expect(view).toBe(count.asObservable());
    expect([view.value, view.next]).toEqual([2, undefined]);
  });

  test.each(['complete', 'unsubscribe'])('%s ends all subscriptions after the last value', (end) => {
    const [count, log] = [state(0), []];
    const double = record(derive(count, (n) => n * 2));
    const bare = count.subscribe(() => {});
    count.subscribe(
      (n) => log.push(n),
      null,
      () => log.push('complete'),
    );
    scripted().act(() => [count.next(1), count[end]()]);
    count.subscribe({ next: (n) => log.push(n), complete: () => log.push('late') });
    expect([log, double, bare.closed, count.value]).toEqual([[0, 1, 'complete', 'late'], [0, 2], true, 1]);
  });

  test('a subscription can be ended twice, and needs no complete callback', async () => {
    const count = state(0);
    const subscription = count.subscribe(() => {});
    const errors = await unhandledErrors(() => [count.complete(), subscription.unsubscribe()]);
    expect([errors, subscription.closed]).toEqual([[], true]);
  });

  test('an error reaches present and later subscribers, and value throws it', () => {
    const [count, error] = [state(0), jest.fn()];
    count.subscribe({ error });
    count.error(new Error('boom'));
    count.subscribe({ error });
    expect(error.mock.calls).toEqual([[new Error('boom')], [new Error('boom')]]);
    expect(() => count.value).toThrow('boom');
  });
});

describe('modify', () => {
  class Money {
    cents = 1;
  }

  test('drafts objects, arrays, maps and sets, shares the rest and freezes nothing', () => {
    const initial = { list: [1], map: new Map([['a', 1]]), set: new Set([1]), money: new Money(), rest: {} };
    const value = state(initial);
    value.modify((draft) => {
      expect(draft.money).toBe(initial.money);
      draft.list.push(2);
      draft.map.set('b', 2);
      draft.set.add(2);
    });
    const sizes = ({ list, map, set }) => [list.length, map.size, set.size];
    expect([sizes(initial), sizes(value.value)]).toEqual([
      [1, 1, 1],
      [2, 2, 2],
    ]);
    expect(value.value.rest).toBe(initial.rest);
    expect([value.value, initial.rest].map(Object.isFrozen)).toEqual([false, false]);
  });

  test('ignores what an expression happens to return, and notifies nobody of no change', () => {
    const form = state({ busy: true, tags: [] });
    const seen = record(form);
    form.modify((draft) => (draft.busy = false));
    form.modify((draft) => (draft.busy = false));
    form.modify((draft) => draft.tags.sort());
    form.modify((draft) => (draft.tags = ['a']));
    expect(seen.slice(1)).toEqual([
      { busy: false, tags: [] },
      { busy: false, tags: ['a'] },
    ]);
  });

  test('lets a recipe test for a missing value', () => {
    const [user, recipe] = [state(null), jest.fn()];
    user.modify(recipe);
    expect([recipe.mock.calls, user.value]).toEqual([[[null]], null]);
  });

  test.each([
    [1, (n) => n + 1, '1'],
    [new Money(), (money) => money.cents++, '{"cents":1}'],
    [{ a: 1 }, (draft) => ({ ...draft, a: 2 }), '{"a":1}'],
  ])('refuses a change to %j that would be lost', (initial, recipe, shown) => {
    expect(() => state(initial).modify(recipe)).toThrow(`To replace ${shown}, use next or set.`);
  });

  test('changes nothing if the recipe throws', () => {
    const list = state([]);
    expect(() => list.modify((draft) => [draft.push(1), fail()])).toThrow('boom');
    expect(list.value).toEqual([]);
  });
});

describe('channel', () => {
  test('repeats equal events and replays none, not even the one under way', () => {
    const events = channel();
    events.emit('early');
    let newcomer;
    events.subscribe(() => (newcomer ??= record(events)));
    const seen = record(events);
    ['a', 'a'].forEach((event) => events.emit(event));
    expect([seen, newcomer]).toEqual([['a', 'a'], ['a']]);
  });
});
