import { isDraft } from 'immer';
import { channel, collection, derive, Interactor, restore, state } from 'planflow';
import { record, recordWarnings, scripted, storeOf } from 'test-support';

describe('a draft that is passed on inside its recipe', () => {
  test('is stored as the plain item', () => {
    const item = { title: 'a' };
    const [todos, removed] = [state([item]), state(null)];
    const seen = record(derive([todos, removed], (list, last) => [list.length, last?.title]));
    todos.modify((draft) => void removed.next(draft.pop()));
    expect(removed.value).toBe(item);
    expect(seen.at(-1)).toEqual([0, 'a']);
  });

  const ways = {
    next: (value, out = state(null)) => [out.next(value), () => out.value],
    state: (value, out = state(value)) => [null, () => out.value],
    emit: (value, out = channel(), seen = record(out)) => [out.emit(value), () => seen[0]],
    set: (value, out = collection(() => 1)) => [out.set({ value }), () => out.get(1).value],
    setAll: (value, out = collection(() => 1)) => [out.setAll([{ value }]), () => out.get(1).value],
    key: (value, out = state(null)) => [out.next(new Map([[value, 1]])), () => [...out.value.keys()][0]],
    task: (value, seen = []) => [
      new Interactor(scripted().presenter).task((_, given) => void seen.push(given))(value),
      () => seen[0],
    ],
    restore: (value, out = storeOf({ a: state(null) })) => [restore(out, { a: value }), () => out.a.value],
    modify: (value, out = state([])) => [out.modify((list) => list.push(value)), () => out.value[0]],
    dispatch: (value, { presenter } = scripted(), seen = record(presenter.actions)) => [
      presenter.dispatch({ type: 'sent', run: Number, value }),
      () => seen[0].value,
    ],
  };
  test.each(Object.keys(ways))('to %s outlives it, however it is wrapped', (way) => {
    const [list, plain] = [state([{ n: 1 }]), { untouched: true }];
    let read;
    list.modify(([draft]) => {
      draft.n++;
      const wrapped = Object.freeze({ list: [draft], map: new Map([[1, draft]]), set: new Set([draft]), plain });
      read = ways[way](wrapped)[1];
    });
    const item = { n: 2 };
    expect(read()).toEqual({ list: [item], map: new Map([[1, item]]), set: new Set([item]), plain });
    expect([isDraft(read().list[0]), read().plain === plain]).toEqual([false, true]);
  });
});

test('a draft that is used after its recipe is refused, and the action is undone', () => {
  const [todos, removed] = [state([{ title: 'a' }]), state(null)];
  let last;
  const remove = () => [todos.modify((draft) => void (last = draft.pop())), removed.next(last)];
  expect(() => scripted().act(remove)).toThrow('A draft was used after its recipe had ended. Pass it on inside');
  expect([todos.value, removed.value]).toEqual([[{ title: 'a' }], null]);
});

describe('a write inside a recipe', () => {
  const linesOf = (...ids) =>
    ((lines) => (lines.setAll(ids.map((id) => ({ id, count: 1 }))), lines))(collection((line) => line.id));

  test.each([(lines) => lines.remove('a'), (lines) => lines.setAll([lines.get('b')])])(
    'that removes its row leaves it removed (%#)',
    (remove) => {
      const lines = linesOf('a', 'b');
      lines.modify('a', (line) => void (--line.count === 0 && remove(lines)));
      expect([lines.ids.value, lines.size.value]).toEqual([['b'], 1]);
    },
  );

  test.each([
    [(lines, line) => [line.count++, lines.set({ ...line })], 2],
    [(lines, line) => [line.count++, lines.remove('a'), lines.set(line)], 2],
    [(lines, line) => [lines.setAll([{ id: 'a', count: 1 }]), line.count++], 2],
  ])('to the same value is fine if nothing is lost (%#)', (recipe, count) => {
    const warnings = recordWarnings();
    const lines = linesOf('a');
    lines.modify('a', (line) => void recipe(lines, line));
    expect([lines.all.value, warnings]).toEqual([[{ id: 'a', count }], []]);
  });

  test('to the same value gives way to the edit, with a warning', () => {
    const warnings = recordWarnings();
    const [list, lines] = [state([1]), linesOf('a')];
    list.modify((draft) => void [draft.push(2), list.next([3])]);
    lines.modify('a', (line) => void [lines.set({ id: 'a', count: 0 }), (line.count = 1)]);
    expect([list.value, lines.get('a').count]).toEqual([[1, 2], 1]);
    expect(warnings).toEqual(Array(2).fill(expect.stringContaining('A recipe wrote to the very value that it edits')));
  });

  test("that leaves an inner recipe's draft in the outer one is refused, and nothing is lost", () => {
    const [from, to] = [state([{ id: 1 }]), state([])];
    const move = () => to.modify((list) => from.modify((other) => list.push(other.pop())));
    expect(move).toThrow(/A draft was used after its recipe had ended.* nest the one that takes it/);
    expect([from.value, to.value]).toEqual([[{ id: 1 }], []]);
  });
});

test('assigning what is there already does nothing', () => {
  const initial = { tags: ['a'], inner: { ids: new Set([1]) }, byId: new Map([[1, { user: {} }]]) };
  const value = state(initial);
  value.modify((draft) => (draft.tags = initial.tags));
  value.modify((draft) => (draft.inner.ids = initial.inner.ids));
  value.modify((draft) => (draft.byId.get(1).user = initial.byId.get(1).user));
  expect(value.value).toBe(initial);
});
