import { useValue } from 'planflow/react';
import type { Home } from '../../features/home/home.js';
import { CardLine } from './CardLine.js';

export function CartPanel({ cart }: Pick<Home, 'cart'>) {
  const { labels, lines, hint, total, submit, canOrder, problem, thanks } = useValue(cart.viewModel);
  return (
    <section className="card stack" aria-label={labels.title}>
      <h2>{labels.title}</h2>
      <p className="muted">{hint}</p>
      <ul className="stack">
        {lines.map((line) => (
          <CardLine key={line.id} card={line}>
            <button className="small" aria-label={labels.fewer} onClick={() => cart.basket.add(line.id, -1)}>
              −
            </button>
            <output>{line.quantity}</output>
            <button className="small" aria-label={labels.more} onClick={() => cart.basket.add(line.id)}>
              +
            </button>
          </CardLine>
        ))}
      </ul>
      <p role="alert" className="problem">
        {problem}
      </p>
      <p role="status" className="success">
        {thanks}
      </p>
      {lines.length > 0 && (
        <>
          <p className="row">
            <span className="grow">{labels.total}</span> <b>{total}</b>
          </p>
          <button className="primary" disabled={!canOrder} onClick={() => cart.checkOut()}>
            {submit}
          </button>
        </>
      )}
    </section>
  );
}
