import { useModule, useValue } from 'planflow/react';
import { useParams } from 'react-router';
import { productModule } from '../../features/product/product.js';
import { NoticeLine } from './NoticeLine.js';

export function ProductPage() {
  const { id = '' } = useParams();
  const page = useModule(productModule, { id });
  const { notice, product } = useValue(page.viewModel);
  return (
    <>
      {product && (
        <article className="card columns">
          <img className="picture" src={product.picture} alt="" />
          <div className="stack">
            <h2>{product.name}</h2>
            <p>{product.description}</p>
            <p className="row">
              <span className="price">{product.price}</span> <span className="muted">{product.stock}</span>
            </p>
            <div className="row" role="group" aria-label={product.ratingLabel}>
              {product.ratingLabel}
              {product.stars.map(({ value, label, chosen, glyph }) => (
                <button
                  key={value}
                  className="star"
                  aria-label={label}
                  aria-pressed={chosen}
                  onClick={() => page.rate(value)}
                >
                  {glyph}
                </button>
              ))}
            </div>
            <div className="row">
              <button className="primary" onClick={page.addToCart}>
                {product.addToCart}
              </button>
              <button onClick={page.toggleWish}>{product.wish}</button>
            </div>
          </div>
        </article>
      )}
      <NoticeLine notice={notice} onRetry={page.retry} />
    </>
  );
}
