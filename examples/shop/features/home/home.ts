import { defineModule } from 'planflow';
import { cartModule } from '../cart/cart.js';
import { catalogueModule } from '../catalogue/catalogue.js';
import { wishListModule } from '../wish-list/wish-list.js';

/** Three child modules that do not know each other. What they have in common is in the shared basket. */
export const homeModule = defineModule((scope) => {
  const catalogue = scope.own(catalogueModule.build(scope)).parts;
  const wishList = scope.own(wishListModule.build(scope)).parts;
  const cart = scope.own(cartModule.build(scope)).parts;
  return { catalogue, wishList, cart };
});

export type Home = ReturnType<typeof homeModule.build>['parts'];
