'use client';

import { useRouter } from 'next/navigation.js';
import { useModule, useValue } from 'planflow/react';
import type { Preloaded } from 'planflow/ssr';
import { newsModule } from '../../news/news.js';

export function NewsView({ preloaded }: { preloaded: Preloaded }) {
  const { presenter, interactor } = useModule(newsModule, undefined, preloaded);
  const view = useValue(presenter.viewModel);
  const router = useRouter();
  return (
    <main className="page medium stack">
      {view.back ? (
        <a href={view.back.href} onClick={view.back.follow}>
          All news
        </a>
      ) : (
        <p>
          <button onClick={() => router.refresh()}>Refresh</button>
        </p>
      )}
      <h1>{view.title}</h1>
      <p role="status" className={view.canRetry ? 'problem' : 'muted'}>
        {view.notice}
      </p>
      {view.canRetry && (
        <p>
          <button onClick={() => interactor.load()}>Try again</button>
        </p>
      )}
      <p className="card">{view.body}</p>
      <ul className="stack">
        {view.headlines.map(({ title, href, follow }) => (
          <li key={href} className="card">
            <a href={href} onClick={follow}>
              {title}
            </a>
          </li>
        ))}
      </ul>
    </main>
  );
}
