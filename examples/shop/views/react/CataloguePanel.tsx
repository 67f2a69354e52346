import { useValue } from 'planflow/react';
import type { Home } from '../../features/home/home.js';
import { NoticeLine } from './NoticeLine.js';

export function CataloguePanel({ catalogue }: Pick<Home, 'catalogue'>) {
  const { labels, query, cards, notice } = useValue(catalogue.viewModel);
  return (
    <section className="stack" aria-label={labels.title}>
      <div className="row">
        <h2>{labels.title}</h2>
        <NoticeLine notice={notice} onRetry={catalogue.reload} />
      </div>
      <label className="inline">
        {labels.search}
        <input type="search" value={query} onChange={({ target }) => catalogue.search(target.value)} />
      </label>
      <ul className="products">
        {cards.map((card) => (
          <li key={card.id} className="card stack tile">
            <a href={card.link.href} onClick={card.link.follow}>
              <img className="picture" src={card.picture} alt="" />
              {card.name}
            </a>
            <p className="row">
              <b>{card.price}</b> <span className="muted">{card.stock}</span>
            </p>
            <button onClick={() => catalogue.basket.add(card.id)}>{labels.addToCart}</button>
          </li>
        ))}
      </ul>
    </section>
  );
}
