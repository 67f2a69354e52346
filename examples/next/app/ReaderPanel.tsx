'use client';

import { useModule, useValue } from 'planflow/react';
import type { Preloaded } from 'planflow/ssr';
import { lazy, Suspense, use } from 'react';
import { type Reader, readerModule } from '../../news/reader.js';

// It hydrates when its code has arrived, by which time the form may have been used.
const ReaderCard = lazy(() => import('./ReaderCard.js'));

export function ReaderPanel({ preloaded }: { preloaded: Promise<Preloaded> }) {
  const reader = useModule(readerModule, undefined, use(preloaded));
  return (
    <aside className="page medium stack">
      <ReaderForm reader={reader} />
      <Suspense>
        <ReaderCard reader={reader} />
      </Suspense>
    </aside>
  );
}

function ReaderForm({ reader: { presenter, interactor } }: { reader: Reader }) {
  const greeting = useValue(presenter.greeting);
  const note = useValue(presenter.store.note);
  return (
    <>
      <h2>{greeting}</h2>
      <input
        aria-label="Note"
        placeholder="A note to yourself"
        value={note}
        onChange={({ target }) => interactor.note(target.value)}
      />
      <p>
        <button onClick={() => interactor.subscribe()}>Get the newsletter</button>
      </p>
    </>
  );
}
