import fc from 'fast-check';
import { collection, Presenter, restore, state } from 'planflow';
import { testPresenter } from 'planflow/testing';
import { storeOf } from 'test-support';

const fields = { collection: () => collection((row) => row.id), array: () => state([]) };

/** The lines of the failure, if there is one, of a step that takes the rows from `before` to `after`. */
function step(kind, before, after, change, options) {
  const store = storeOf({ rows: fields[kind]() });
  restore(store, { rows: before });
  const presenter = new Presenter(store, { translate: () => restore(store, { rows: after }) });
  try {
    testPresenter(presenter, options).send({ type: 'set' }, change);
    return [];
  } catch (error) {
    return error.message.split('\n');
  }
}

const rowsOf = (length) => Array.from({ length }, (_, id) => ({ id, n: id }));
const many = rowsOf(100);

test.each([
  [10_000, 'collection', '  state.rows[0] (key 0): expected { id: 0, n: 0 }, got nothing'],
  [100, 'array', '  state.rows[0]: expected { id: 0, n: 0 }, got nothing'],
])('the first of %i rows leaving the %s is one line', (count, kind, line) => {
  const lines = step(kind, rowsOf(count), rowsOf(count).slice(1));
  expect([lines.length, lines[1], lines[3]]).toEqual([4, line, '  state.rows.splice(0, 1);']);
});

test('so is a wrong removal with exhaustive: false', () => {
  const lines = step('collection', many, many, ({ rows }) => rows.shift(), { exhaustive: false });
  expect(lines.slice(1, -1)).toEqual(['  state.rows[0] (key 0): expected nothing, got { id: 0, n: 0 }']);
});

test('a row is followed by its key, through a move of another and an edit of its own', () => {
  const after = [...many.slice(1, -1), { id: 99, n: -1 }, many[0]];
  expect(step('collection', many, after).slice(-3)).toEqual([
    '  state.rows[99].n = -1;',
    '  state.rows.splice(0, 1);',
    '  state.rows.splice(99, 0, { id: 0, n: 0 });',
  ]);
});

test('a change function may put what has no key among the rows', () => {
  expect(step('collection', [], [], ({ rows }) => rows.push(null))[1]).toMatch('expected null, got nothing');
});

test.each(Object.keys(fields))(
  'a step on a %s fails just when the rows differ, and its remedy makes it pass',
  (kind) => {
    const row = fc.record({ id: fc.nat(4), n: fc.nat(1) }, { noNullPrototype: true });
    const rows =
      kind === 'array'
        ? fc.array(row, { maxLength: 5 })
        : fc.uniqueArray(row, { selector: ({ id }) => id, maxLength: 5 });
    fc.assert(
      fc.property(rows, rows, (before, after) => {
        const lines = step(kind, before, after);
        expect(lines.length > 0).toBe(JSON.stringify(before) !== JSON.stringify(after));
        const remedy = lines.slice(lines.findIndex((line) => line.startsWith('If the')) + 1).join('\n');
        expect(step(kind, before, after, new Function('state', remedy))).toEqual([]);
      }),
      { seed: 1, numRuns: 150 },
    );
  },
);
