import { derive } from 'planflow';
import { memoryHistory } from 'planflow/router';
import { deferred, nextTurn, record } from 'test-support';
import { createProducts } from '../../../api/products.js';
import { createContainer } from '../../container.js';
import { ShopRepository } from '../../use-cases/shop-repository.js';
import { SharedBasket } from '../basket/basket.js';
import { Theme } from '../ports.js';
import { homeModule } from './home.js';

const [mug, lamp] = createProducts();
const basketOf = (...lines) => ({ wishes: [], lines });

// The app's own container, with the browser and the network swapped out.
function setUp(shop: Partial<ShopRepository>) {
  const container = createContainer(memoryHistory('/?q=mug'))
    .provide(Theme, () => ({ preferred: 'light', apply() {} }))
    .provide(ShopRepository, () => ({ search: async () => [mug], ...shop }));
  return { basket: container.get(SharedBasket), home: homeModule.build(container) };
}

test('starts with the query in the URL, and hands the view finished strings', async () => {
  const { home } = setUp({});

  home.start();
  await home.settled();

  const { query, cards } = home.parts.catalogue.viewModel.value;
  expect([query, cards]).toMatchObject(['mug', [{ name: 'Stoneware mug', price: '€14.50', stock: '12 in stock' }]]);
});

test('orders nothing if the stock falls short, and names the product', async () => {
  const order = jest.fn();
  const { cart } = setUp({ basket: async () => basketOf({ product: lamp, quantity: 3 }), order }).home.parts;

  await cart.checkOut();

  expect(cart.viewModel.value.problem).toBe('Table lamp: only 2 in stock.');
  expect(order).not.toHaveBeenCalled();
});

test('a change that failed is sent again before the next one', async () => {
  const changeBasket = jest.fn(async () => basketOf()).mockRejectedValueOnce(new Error('Offline'));
  const { basket } = setUp({ changeBasket });

  for (const id of ['mug', 'lamp']) {
    basket.parts.interactor.add(id);
    await basket.settled();
  }

  expect(changeBasket.mock.calls.map(([change]) => change.id)).toEqual(['mug', 'mug', 'lamp']);
});

test('searches once the typing has paused, and shows each key at once', async () => {
  const search = jest.fn(async () => [mug]);
  const { home } = setUp({ search });
  const { catalogue } = home.parts;
  const shown = record(derive(catalogue.viewModel, ({ query }) => query));

  for (const query of ['l', 'la', 'lamp']) catalogue.search(query);
  await home.settled();

  expect(shown).toEqual(['mug', 'l', 'la', 'lamp']);
  expect(search.mock.calls.map(([query]) => query)).toEqual(['mug', 'lamp']);
});

test('a fetch that began before a change does not undo it', async () => {
  const late = deferred();
  const changed = basketOf({ product: mug, quantity: 1 });
  const { basket } = setUp({ basket: () => late, changeBasket: async () => changed });

  basket.start();
  basket.parts.interactor.add('mug');
  await basket.settled();
  late.resolve(basketOf());
  await nextTurn();

  expect(basket.parts.presenter.store.basket.value).toEqual(changed);
});
