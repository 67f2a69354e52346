import { useValue } from 'planflow/react';
import type { Reader } from '../../news/reader.js';

export default function ReaderCard({ reader: { presenter, interactor } }: { reader: Reader }) {
  const facts = useValue(presenter.facts);
  const note = useValue(presenter.store.note);
  const notice = useValue(presenter.store.notice);
  const subscribing = useValue(interactor.subscribe.running);
  return (
    <section aria-label="Reader's card" className="card">
      {facts.map((fact) => (
        <p key={fact}>{fact}</p>
      ))}
      <p>{note || 'No note'}</p>
      <p>{subscribing ? 'Subscribing…' : notice}</p>
    </section>
  );
}
