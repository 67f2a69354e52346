import { state } from 'planflow';

test('what is written from inside a recipe keeps its cycles, its sharing and its getters', () => {
  const [source, target, getter] = [state({ row: { n: 1 } }), state(null), jest.fn()];
  const ring = [];
  ring.push(ring);
  source.modify(({ row }) => {
    const shared = [row];
    target.next(Object.defineProperty({ ring, a: shared, b: shared }, 'lazy', { get: getter }));
  });
  const { value } = target;
  expect([value.ring === ring, value.a === value.b, value.a]).toEqual([true, true, [{ n: 1 }]]);
  expect([Reflect.ownKeys(value), getter.mock.calls]).toEqual([['ring', 'a', 'b', 'lazy'], []]);
});

test('once a recipe has ended, a write does not look inside its value', () => {
  const [target, { proxy, revoke }] = [state({}), Proxy.revocable({}, {})];
  target.modify((draft) => void (draft.n = 1));
  revoke();
  const value = { proxy };
  target.next(value);
  expect(target.value === value).toBe(true);
});
