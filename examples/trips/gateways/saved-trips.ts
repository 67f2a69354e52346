import { collection, state } from 'planflow';
import { persist, type PersistStorage } from 'planflow/persist';
import { from, switchMap } from 'rxjs';
import * as z from 'zod/mini';
import type { Trip } from '../entities/trip.js';
import type { TripsModel } from '../features/ports.js';

const city = z.object({ name: z.string(), latitude: z.number(), longitude: z.number() });
const schema = z.array(
  z.object({ id: z.string(), name: z.string(), waypoints: z.array(z.object({ id: z.string(), city })) }),
);

/** Trips in the browser: in `storage`, or else in localStorage. The container stops it. */
export function savedTrips(storage?: PersistStorage): TripsModel & { stop(): Promise<boolean> } {
  const trips = collection((trip: Trip) => trip.id);
  const warning = state('');
  const { ready, stop } = persist(trips, {
    key: 'trips',
    storage,
    schema,
    onError: ({ message }) => warning.next(message),
  });
  return {
    warning,
    stop,
    watch: () => from(ready).pipe(switchMap(() => trips.all)),
    add: (trip) => ready.then(() => trips.set(trip)),
    update: (id, change) =>
      ready.then(() => {
        const trip = trips.get(id);
        if (trip) trips.set(change(trip));
      }),
    remove: (id) => ready.then(() => trips.remove(id)),
  };
}
