import { useModule } from 'planflow/react';
import { homeModule } from '../../features/home/home.js';
import { CartPanel } from './CartPanel.js';
import { CataloguePanel } from './CataloguePanel.js';
import { WishListPanel } from './WishListPanel.js';

export function HomePage() {
  const { catalogue, wishList, cart } = useModule(homeModule);
  return (
    <div className="home">
      <CataloguePanel catalogue={catalogue} />
      <div className="stack">
        <CartPanel cart={cart} />
        <WishListPanel wishList={wishList} />
      </div>
    </div>
  );
}
