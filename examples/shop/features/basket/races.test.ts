import { memoryHistory } from 'planflow/router';
import { explore, type ExploreContext } from 'planflow/testing';
import { shopRoutes } from '../../../api/shop.js';
import { createContainer } from '../../container.js';
import { Refusal, ShopRepository } from '../../use-cases/shop-repository.js';
import { cartModule } from '../cart/cart.js';
import { Theme } from '../ports.js';
import { SharedBasket } from './basket.js';

// The query cache keeps its data on timers.
beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

/** The app's basket and cart, on the demo's own server. */
function setUp(remote: ExploreContext['remote'], { canFail = false, canOrder = false } = {}) {
  const session = crypto.randomUUID();
  const serve = (route: string, body = {}) => shopRoutes[route]({ session, id: body.id, body });
  const change = remote('change', (body) => serve(body.kind === 'wish' ? 'PUT /wishes/:id' : 'POST /cart/:id', body), {
    canFail,
  });
  const shop: Partial<ShopRepository> = {
    basket: remote('basket', () => serve('GET /basket')),
    // As a refusal, a failure is final, and no retry waits for a timer.
    changeBasket: (body) => change(body).catch(() => Promise.reject(new Refusal())),
    order: canOrder ? remote('order', () => serve('POST /orders')) : undefined,
  };
  const container = createContainer(memoryHistory('/'))
    .provide(Theme, () => ({ preferred: 'light', apply() {} }))
    .provide(ShopRepository, () => shop);
  const basket = container.get(SharedBasket);
  const { interactor, presenter, query } = basket.parts;
  const cart = cartModule.build(container);
  return {
    cart,
    onServer: () => serve('GET /basket').lines.map(({ product }) => product.id),
    interactor,
    start: () => (basket.start(), cart.start()),
    refetch: () => query.value.refetch(),
    checkOut: () => cart.parts.viewModel.value.canOrder && cart.parts.checkOut(),
    expectInStep: () => expect(presenter.store.basket.value).toEqual(serve('GET /basket')),
  };
}

test('changes made during the first load end as the server has them, whichever fail', () =>
  explore(async ({ remote, play }) => {
    const { start, interactor, expectInStep } = setUp(remote, { canFail: true });

    await play(
      () => (start(), interactor.add('mug')),
      () => interactor.wish('lamp', true),
    );

    expectInStep();
  }));

test.each(['after', 'before'])('a refetch that begins %s a change does not undo it', (when) =>
  explore(async ({ remote, play }) => {
    const { start, interactor, refetch, expectInStep } = setUp(remote, { canFail: true });
    const add = () => interactor.add('mug');
    start();

    await (when === 'after' ? play(add, refetch) : play(refetch, add));

    expectInStep();
  }),
);

test('a change made during the checkout stays out of the order', () =>
  explore(async ({ remote, play }) => {
    const { start, interactor, checkOut, onServer, expectInStep } = setUp(remote, { canOrder: true });
    start();
    interactor.add('mug');

    await play(checkOut, () => interactor.add('lamp'));

    expectInStep();
    expect(onServer()).toEqual(['lamp']);
  }));

test('a refetch does not bring back a cart that was ordered', () =>
  explore(async ({ remote, play }) => {
    const { start, interactor, checkOut, refetch, expectInStep } = setUp(remote, { canOrder: true });
    start();
    interactor.add('mug');

    await play(checkOut, refetch);

    expectInStep();
  }));

test('leaving during the checkout leaves the basket as the server has it', () =>
  explore(async ({ remote, play }) => {
    const { start, interactor, checkOut, cart, expectInStep } = setUp(remote, { canOrder: true });
    start();
    interactor.add('mug');

    await play(checkOut, () => cart.stop());

    expectInStep();
  }));
