import type { ReactNode } from 'react';
import type { Card } from '../../features/card.js';

export function CardLine({ card, children }: { card: Card; children: ReactNode }) {
  return (
    <li className="row line">
      <img className="picture" src={card.picture} alt="" />
      <div className="grow">
        <a href={card.link.href} onClick={card.link.follow}>
          {card.name}
        </a>
        <p className="muted">{card.price}</p>
      </div>
      {children}
    </li>
  );
}
