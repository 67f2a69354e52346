import { defineModule } from 'planflow';
import { cartModule } from '../cart/cart.js';
import { catalogueModule } from '../catalogue/catalogue.js';
import { keys, Queries } from '../queries.js';
import { wishListModule } from '../wish-list/wish-list.js';

/** Three child modules that do not know each other. What passes between them is wired here. */
export const homeModule = defineModule((scope) => {
  const catalogue = scope.own(catalogueModule.build(scope)).parts;
  const wishList = scope.own(wishListModule.build(scope)).parts;
  const cart = scope.own(cartModule.build(scope)).parts;
  const client = scope.get(Queries);
  scope.on(cart.orders, () => client.invalidateQueries({ queryKey: keys.products })); // An order changes the stock.
  return { catalogue, wishList, cart };
});

export type Home = ReturnType<typeof homeModule.build>['parts'];
