import { collection, state } from 'planflow';
import { defer, switchMap } from 'rxjs';
import type { Http } from '../../shared/http.js';
import type { Trip } from '../entities/trip.js';
import type { TripsModel } from '../features/ports.js';

/** Trips on the server. A change shows once the server has taken it. */
export function httpTrips(http: Http): TripsModel {
  const trips = collection((trip: Trip) => trip.id);
  let loaded = false;
  let last: Promise<unknown> = Promise.resolve();

  /** Runs `work` after all earlier work, so that each change builds on the one before. */
  function inTurn(work: () => Promise<void>): Promise<void> {
    const done = last.then(async () => {
      if (!loaded) trips.setAll(await http<Trip[]>('GET', '/trips', {}));
      loaded = true;
      await work();
    });
    last = done.catch(() => {}); // The caller gets the failure, and the queue goes on.
    return done;
  }

  async function put(trip: Trip): Promise<void> {
    await http('PUT', `/trips/${encodeURIComponent(trip.id)}`, { body: trip });
    trips.set(trip);
  }

  return {
    warning: state(''),
    watch: () => defer(() => inTurn(async () => {})).pipe(switchMap(() => trips.all)),
    add: (trip) => inTurn(() => put(trip)),
    update: (id, change) =>
      inTurn(async () => {
        const trip = trips.get(id);
        if (trip) await put(change(trip));
      }),
    remove: (id) =>
      inTurn(async () => {
        await http('DELETE', `/trips/${encodeURIComponent(id)}`, {});
        trips.remove(id);
      }),
  };
}
