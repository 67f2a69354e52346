import { defineModule, derive } from 'planflow';
import { lengthOf } from '../entities/trip.js';
import { TripsRouter } from './ports.js';
import { kilometres, tripsModule } from './trips.js';

export const tripListModule = defineModule((scope) => {
  const router = scope.get(TripsRouter);
  const trips = scope.own(tripsModule.build(scope)).parts;

  const viewModel = derive([trips.store.trips.all, trips.store.loaded], (all, loaded) => ({
    hint: loaded && !all.length ? 'No trips yet.' : '',
    rows: all.map((trip) => ({
      id: trip.id,
      name: trip.name,
      href: router.href('trip', { id: trip.id }),
      summary: `${trip.waypoints.length} ${trip.waypoints.length === 1 ? 'stop' : 'stops'} · ${kilometres(lengthOf(trip))}`,
    })),
  }));

  return {
    trips,
    viewModel,
    add: (name: string) => trips.interactor.add(name.trim() || 'Untitled trip'),
    remove: trips.interactor.remove,
  };
});
