// Node 20 lacks these methods, so they are played here. Like the native ones, they see only what a set or map itself
// holds, which for a draft is nothing. tests/browser has the real ones.
import { state } from 'planflow';

const held = (set) => [...Set.prototype.values.call(set)];
const inside = (set, other) => held(set).filter((member) => other.has(member));
const outside = (set, other) => held(set).filter((member) => !other.has(member));
const operations = {
  union: (set, other) => new Set([...held(set), ...other]),
  intersection: (set, other) => new Set(inside(set, other)),
  difference: (set, other) => new Set(outside(set, other)),
  symmetricDifference: (set, other) => new Set([...outside(set, other), ...outside(other, set)]),
  isSubsetOf: (set, other) => !outside(set, other).length,
  isSupersetOf: (set, other) => !outside(other, set).length,
  isDisjointFrom: (set, other) => !inside(set, other).length,
};

const missing = [
  ...Object.keys(operations).map((name) => [Set.prototype, name]),
  ...['getOrInsert', 'getOrInsertComputed'].map((name) => [Map.prototype, name]),
].filter(([prototype, name]) => !(name in prototype));

beforeEach(() => {
  for (const [prototype, name] of missing) {
    prototype[name] = function (other) {
      return operations[name](this, other);
    };
  }
});
afterEach(() => missing.forEach(([prototype, name]) => delete prototype[name]));

test.each([
  ['union', [2, 3], new Set([1, 2, 3])],
  ['intersection', [2, 3], new Set([2])],
  ['difference', [2, 3], new Set([1])],
  ['symmetricDifference', [2, 3], new Set([1, 3])],
  ['isSubsetOf', [2, 3], false],
  ['isSupersetOf', [2], true],
  ['isDisjointFrom', [2, 3], false],
])('%s sees what the draft of a set holds', (name, other, expected) => {
  const value = state({ set: new Set([1, 2]), other: new Set(other), results: [] });
  value.modify((draft) => void draft.results.push(draft.set[name](draft.other), draft.set[name](new Set(other))));
  expect(value.value.results).toEqual([expected, expected]);
});

test('members are compared as data, and come back as drafts', () => {
  const [a, b] = [{ n: 1 }, { n: 2 }];
  const set = state(new Set([a, b]));
  set.modify((draft) => draft.intersection(new Set([b])).forEach((member) => member.n++));
  expect([[...set.value], b]).toEqual([[a, { n: 3 }], { n: 2 }]);
});

test('getOrInsert and getOrInsertComputed work on the draft of a map', () => {
  const map = state(new Map([['a', [0]]]));
  map.modify((draft) => {
    for (const key of 'ab') draft.getOrInsert(key, []).push(1);
    for (const key of 'ac') draft.getOrInsertComputed(key, (given) => [given]).push(2);
  });
  expect(Object.fromEntries(map.value)).toEqual({ a: [0, 1, 2], b: [1], c: ['c', 2] });
});
