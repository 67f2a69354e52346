import { useModule, useValue } from 'planflow/react';
import { tripDetailsModule } from '../features/trip-details.js';
import { NameForm } from './NameForm.js';
import { RoutePicture } from './RoutePicture.js';
import { Status } from './Status.js';
import { WaypointEditor } from './WaypointEditor.js';

export function TripDetails({ id }: { id: string }) {
  const details = useModule(tripDetailsModule, { id });
  const { back, hint, trip, editor } = useValue(details.viewModel);
  return (
    <main className="page stack">
      <a href={back}>All trips</a>
      <h1>{trip?.name ?? 'Road trip'}</h1>
      <Status trips={details.trips} />
      <p>{hint}</p>
      {trip && (
        <div className="columns">
          <div className="card stack">
            <NameForm label="Name" action="Rename" saved={trip.name} onSubmit={details.rename} />
            <ol className="stack">
              {trip.waypoints.map(({ id, name, leg, isFirst, isLast }) => (
                <li key={id} className="row">
                  <p className="grow">
                    <b>{name}</b> <span className="muted">{leg}</span>
                  </p>
                  <div className="row">
                    <button
                      className="small"
                      aria-label={`Move ${name} up`}
                      disabled={isFirst}
                      onClick={() => details.move(id, -1)}
                    >
                      ↑
                    </button>
                    <button
                      className="small"
                      aria-label={`Move ${name} down`}
                      disabled={isLast}
                      onClick={() => details.move(id, 1)}
                    >
                      ↓
                    </button>
                    <button className="small" aria-label={`Edit ${name}`} onClick={() => details.edit(id, name)}>
                      Edit
                    </button>
                    <button className="small" aria-label={`Remove ${name}`} onClick={() => details.remove(id)}>
                      ×
                    </button>
                  </div>
                </li>
              ))}
            </ol>
            <b>{trip.total}</b>
            {editor ? (
              <WaypointEditor key={editor.id} query={editor.query} onDone={details.finishEditing} />
            ) : (
              <button className="primary" autoFocus onClick={details.add}>
                Add a waypoint
              </button>
            )}
          </div>
          <RoutePicture map={trip.map} />
        </div>
      )}
    </main>
  );
}
