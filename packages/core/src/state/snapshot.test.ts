import { channel, collection, derive, Presenter, restore, snapshot, state } from 'planflow';
import { BehaviorSubject } from 'rxjs';
import { record, storeOf } from 'test-support';

function createStore() {
  const count = state(1);
  return storeOf({
    count,
    plain: new BehaviorSubject('a'),
    rows: collection((row) => row.id),
    nested: storeOf({ on: state(false), off: state(true) }),
    events: channel(),
    double: derive(count, (n) => n * 2),
    nothing: null,
  });
}
const initial = { count: 1, plain: 'a', rows: [], nested: { on: false, off: true } };

test('a snapshot holds the data and nothing else', () => {
  expect(snapshot(createStore())).toStrictEqual(initial);
});

test("restore writes in one transaction, through a presenter's store too, and leaves missing fields alone", () => {
  const { store } = new Presenter(createStore(), { translate() {} });
  const seen = record(derive([store.count, store.rows.size, store.nested.on], (...values) => values.join()));
  restore(store, { count: 2, plain: 'b', rows: [{ id: 1 }], nested: { on: true } });
  expect(seen).toEqual(['1,0,false', '2,1,true']);
  expect(snapshot(store)).toEqual({ count: 2, plain: 'b', rows: [{ id: 1 }], nested: { on: true, off: true } });
});

test.each([
  [{ plain: 'b', typo: 1 }, 'restore got the unknown field "typo". Use only: count, plain, rows, nested.'],
  [{ nested: { toString: 1 } }, 'unknown field "nested.toString". Use only: on, off.'],
  [{ events: 1 }, 'unknown field "events"'],
  [{ count: 2, rows: 3 }, 'restore got 3 for the collection "rows". Pass an array of rows.'],
  [{ count: 2, rows: [{ id: 1 }, { id: 1 }] }, 'two rows with the key 1'],
  [{ nested: [] }, 'restore got [] for nested. Pass an object of fields.'],
  [null, 'restore got null for the store.'],
  ['text', 'restore got "text" for the store.'],
])('restore refuses %j and changes nothing', (data, message) => {
  const store = createStore();
  expect(() => restore(store, data)).toThrow(message);
  expect(snapshot(store)).toEqual(initial);
});

test('what is no store is refused', () => {
  expect(() => snapshot({ count: 1 })).toThrow('Expected a store, but got {"count":1}. Its class must extend Store.');
});
