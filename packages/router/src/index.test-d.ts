import { createRouter, memoryHistory } from 'planflow/router';
import { expectType } from '../../../tests/support/types.js';

const router = createRouter({ home: '/', review: '/products/:id/reviews/:page?' }, memoryHistory());
router.push('home');
router.push('home', {}, { q: 'mug' });
router.push('review', { id: 7 });
// @ts-expect-error There is no such route.
router.push('away');
// @ts-expect-error The parameters are missing.
router.push('review');
// @ts-expect-error One is misspelled.
router.href('review', { id: '7', pgae: 2 });

const route = router.current.value;
if (route?.name === 'review') {
  expectType(route.params.id).toBe<string>(true);
  expectType(route.params.page).toBe<string | undefined>(true);
}
