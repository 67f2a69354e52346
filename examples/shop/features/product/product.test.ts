import { memoryHistory } from 'planflow/router';
import { nextTurn } from 'test-support';
import { createProducts } from '../../../api/products.js';
import { createContainer } from '../../container.js';
import { ShopRepository } from '../../use-cases/shop-repository.js';
import { Theme } from '../ports.js';
import { shellModule } from '../shell/shell.js';
import { productModule } from './product.js';

// The running shop, on a server whose ratings wait in `writes` until the test answers them.
function setUp() {
  const product = (id, rating = 0) => ({ ...createProducts().find((each) => each.id === id), rating });
  const writes = [];
  const container = createContainer(memoryHistory('/'))
    .provide(Theme, () => ({ preferred: 'light', apply() {} }))
    .provide(ShopRepository, () => ({
      basket: async () => ({ wishes: [], lines: [] }),
      product: async (id) => product(id),
      rate: (id, rating) =>
        new Promise((resolve, refuse) => writes.push({ rating, refuse, answer: () => resolve(product(id, rating)) })),
    }));
  shellModule.build(container).start();

  async function visit(id) {
    const page = productModule.build(container, { id });
    page.start();
    await nextTurn();
    const stars = () => page.parts.viewModel.value.product.stars.find(({ chosen }) => chosen)?.value;
    return { ...page.parts, stars, leave: () => page.dispose() };
  }
  return { visit, writes };
}

test('the ratings of two visits reach the server in order, and the last one stays', async () => {
  const { visit, writes } = setUp();
  const first = await visit('mug');
  for (const rating of [1, 2, 3]) first.rate(rating);
  first.leave();
  const second = await visit('mug');
  expect(second.stars()).toBe(3);

  second.rate(5);
  for (const turn of [0, 1, 2, 3]) {
    writes[turn].answer();
    await nextTurn();
    expect(second.stars()).toBe(5);
  }
  expect(writes.map(({ rating }) => rating)).toEqual([1, 2, 3, 5]);
});

test('a rating that fails while the user is away can be tried again, on its own product', async () => {
  const { visit, writes } = setUp();
  const first = await visit('mug');
  first.rate(4);
  first.leave();
  const lamp = await visit('lamp');
  lamp.rate(2);
  writes[0].refuse(new Error('Offline'));
  const mug = await visit('mug');
  expect([mug, lamp].map(({ viewModel }) => viewModel.value.notice.retry)).toEqual(['Try again', undefined]);

  mug.retry();
  expect(writes.map(({ rating }) => rating)).toEqual([4, 2, 4]);
});
