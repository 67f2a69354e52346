import { useValue } from 'planflow/react';
import type { Home } from '../../features/home/home.js';
import { CardLine } from './CardLine.js';

export function WishListPanel({ wishList }: Pick<Home, 'wishList'>) {
  const { labels, cards, hint } = useValue(wishList.viewModel);
  return (
    <section className="card stack" aria-label={labels.title}>
      <h2>{labels.title}</h2>
      <p className="muted">{hint}</p>
      <ul className="stack">
        {cards.map((card) => (
          <CardLine key={card.id} card={card}>
            <button className="small" onClick={() => wishList.basket.wish(card.id, false)}>
              {labels.remove}
            </button>
          </CardLine>
        ))}
      </ul>
    </section>
  );
}
