// Few states under deep graphs whose results often stay the same, and many reads between the writes of one batch. Cells
// then come on the list of changes in every order, which the model test's wider programs seldom bring about.
import fc from 'fast-check';
import { batch, derive, state } from 'planflow';
import { fail, record, scripted } from 'test-support';

test.each([
  ['fixed sources', (qty, discount) => derive([qty, discount], (q, d) => q * 10 - d)],
  ['get', (qty, discount) => derive((get) => get(qty) * 10 - get(discount))],
])('a total with %s that is read before each write ends with the newest discount', (_, totalOf) => {
  const qty = state(0);
  const pairs = derive(qty, (q) => Math.floor(q / 2));
  const total = totalOf(
    qty,
    derive(pairs, (p) => p * 5),
  );
  const seen = record(total);
  batch(() => [1, 2, 3, 4].forEach((n) => [total.value, qty.next(n)]));
  expect([seen, total.value]).toEqual([[0, 30], 30]);
});

const formulas = {
  one: (get, [a]) => get(a),
  two: (get, [a, b]) => get(a) + get(b),
  either: (get, [a, b, c]) => get(get(b) % 2 ? a : c),
};
const place = fc.nat(99);
const program = fc.record({
  // Each node reads one of the last two before it, so that the graph is deep.
  nodes: fc.array(
    fc.record({
      formula: fc.constantFrom(...Object.keys(formulas)),
      picks: fc.tuple(fc.nat(1), place, place),
      divisor: fc.constantFrom(1, 2, 3),
    }),
    { minLength: 3, maxLength: 5 },
  ),
  batches: fc.array(
    fc.array(
      fc.record({
        // From the top, which most steps read.
        look: fc.constantFrom(0, 0, 0, 0, 0, 1, 2, 3),
        how: fc.constantFrom('read', 'read', 'read', 'read', 'subscribe', 'again'),
        target: fc.constantFrom(0, 1, 1, 1),
        add: fc.constantFrom(0, 1, 1, 2),
        throws: fc.nat(7).map((n) => !n),
      }),
      { minLength: 3, maxLength: 7 },
    ),
    { minLength: 2, maxLength: 4 },
  ),
});

test('every read and every subscriber has the right value, whatever is read between the writes', () => {
  const property = fc.property(program, ({ nodes, batches }) => {
    const numbers = [0, 0];
    const states = numbers.map(state);
    const all = states.map((value, i) => ({ value, right: () => numbers[i] }));
    for (const { formula, picks, divisor } of nodes) {
      const sources = picks.map((pick, i) => (i ? all[pick % all.length] : all.at(-1 - pick)));
      const compute = (get) => Math.floor(formulas[formula](get, sources) / divisor);
      const fixed = sources.slice(0, formula === 'one' ? 1 : 2);
      const value =
        formula === 'either'
          ? derive((get) => compute((source) => get(source.value)))
          : derive(
              fixed.map((source) => source.value),
              (...values) => compute((source) => values[fixed.indexOf(source)]),
            );
      all.push({ value, right: () => compute((source) => source.right()) });
    }

    const [wrong, followers, { act }] = [[], [], scripted({ onError() {} })];
    const follow = (node, follower = { node }) => {
      follower.subscription = node.value.subscribe((last) => (follower.last = last));
      followers.push(follower);
    };
    const ways = {
      read: (node) => node.value.value === node.right() || wrong.push('a read'),
      subscribe: follow,
      again(node, { subscription, node: left } = followers.shift()) {
        subscription.unsubscribe();
        ways.read(node);
        follow(left);
      },
    };
    const take = ({ look, how, target, add, throws }) => {
      const node = all.at(-1 - look);
      ways[how](node);
      states[target].next(numbers[target] + add);
      if (throws) fail(String(node.value.value));
      numbers[target] += add;
    };

    follow(all.at(-1));
    for (const steps of batches) {
      batch(() => steps.forEach((step) => act(() => take(step))));
      if (followers.some(({ node, last }) => last !== node.right())) wrong.push('a subscriber');
    }
    return wrong.length === 0;
  });
  fc.assert(property, { seed: 20261220, numRuns: 2000 });
});
