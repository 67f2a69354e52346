import { batch } from 'planflow';
import { createRouter, memoryHistory } from 'planflow/router';

test.each(jest.requireActual<string[]>('./entries.json'))('%s loads', (name) => {
  expect(Object.keys(jest.requireActual(name))).not.toEqual([]);
});

// A second copy of the core would know nothing of this one's batch.
test('a sub-entry runs on the same core', () => {
  const router = createRouter({ page: '/:n' }, memoryHistory('/0'));
  const seen: unknown[] = [];
  router.current.subscribe((route) => seen.push(route?.params.n));
  batch(() => [1, 2].forEach((n) => router.push('page', { n })));
  expect(seen).toEqual(['0', '2']);
});
