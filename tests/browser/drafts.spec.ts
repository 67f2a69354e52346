// Node 20 has none of the newer methods of Set and Map, so only a browser can show that they work on drafts.
import { resolve } from 'node:path';
import { expect, test } from '../support/browser.js';

test('every native method of a set or map works on its draft', async ({ page }) => {
  await page.goto('/');
  const results = await page.evaluate(
    async (path) => {
      const { state } = await import(path);
      const show = (result) => (result instanceof Set ? [...result] : result);
      const operations = ['union', 'intersection', 'difference', 'symmetricDifference'];
      const pairs = [...operations, 'isSubsetOf', 'isSupersetOf', 'isDisjointFrom'].map((name) => {
        const value = state({ ids: new Set([1, 2]), other: new Set([2, 3]), result: null });
        value.modify((draft) => void (draft.result = draft.ids.add(4)[name](draft.other)));
        return [show(value.value.result), show(new Set([1, 2, 4])[name](new Set([2, 3])))];
      });

      const member = { n: 1 };
      const members = state({ all: new Set([member]) });
      members.modify((draft) => {
        draft.all = draft.all.intersection(new Set([member]));
        for (const each of draft.all) each.n++;
      });
      const counts = [member, ...members.value.all].map(({ n }) => n);

      const groups = state(new Map([['a', [1]]]));
      const missed = [];
      groups.modify((draft) => {
        draft.getOrInsert('a', []).push(2);
        draft.getOrInsertComputed('b', (key) => [key]).push(3);
      });
      for (const Native of [Set, Map]) {
        const names = Object.getOwnPropertyNames(Native.prototype);
        state(new Native()).modify((draft) =>
          missed.push(...names.filter((name) => !Object.hasOwn(Object.getPrototypeOf(draft), name))),
        );
      }
      return { pairs, counts, groups: [...groups.value], missed };
    },
    `/@fs${resolve('packages/core/src/index.ts')}`,
  );

  expect(results.pairs[0][0]).toEqual([1, 2, 4, 3]);
  for (const [drafted, native] of results.pairs) expect(drafted).toEqual(native);
  expect(results.groups).toEqual([
    ['a', [1, 2]],
    ['b', ['b', 3]],
  ]);
  expect(results.counts).toEqual([1, 2]);
  expect(results.missed).toEqual([]);
});
