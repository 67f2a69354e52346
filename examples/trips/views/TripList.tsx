import { useModule, useValue } from 'planflow/react';
import { tripListModule } from '../features/trip-list.js';
import { NameForm } from './NameForm.js';
import { Status } from './Status.js';

export function TripList() {
  const list = useModule(tripListModule);
  const { rows, hint } = useValue(list.viewModel);
  return (
    <main className="page medium stack">
      <a href="/">All examples</a>
      <h1>Road trips</h1>
      <NameForm label="New trip" action="Add" onSubmit={list.add} />
      <Status trips={list.trips} />
      <p className="muted">{hint}</p>
      <ul className="stack">
        {rows.map(({ id, name, href, summary }) => (
          <li key={id} className="card row">
            <div className="grow">
              <a href={href}>{name}</a>
              <p className="muted">{summary}</p>
            </div>
            <button className="small" aria-label={`Delete ${name}`} onClick={() => list.remove(id)}>
              Delete
            </button>
          </li>
        ))}
      </ul>
    </main>
  );
}
