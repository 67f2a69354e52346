import { createTranslator, defineModule, derive, Presenter, state, Store } from 'planflow';
import {
  type City,
  legsOf,
  lengthOf,
  type Trip,
  withoutWaypoint,
  withWaypoint,
  withWaypointMoved,
} from '../entities/trip.js';
import { TripsRouter } from './ports.js';
import { routeMapOf } from './route-map.js';
import { kilometres, tripsModule } from './trips.js';

type EditorAction = { type: 'opened'; id: string; query: string } | { type: 'closed' };

class EditorStore extends Store {
  /** The waypoint that the editor is open for. */
  readonly editor = state<{ id: string; query: string } | null>(null);
}

const translator = createTranslator<EditorAction, EditorStore>({
  opened: ({ id, query }, store) => store.editor.next({ id, query }),
  closed: (_, store) => store.editor.next(null),
});

export const tripDetailsModule = defineModule((scope, { id }: { id: string }) => {
  const trips = scope.own(tripsModule.build(scope)).parts;
  const { store, dispatch } = new Presenter(new EditorStore(), translator);
  const update = (change: (trip: Trip) => Trip) => trips.interactor.update(id, change);

  const viewModel = derive([trips.store.trips.item(id), trips.store.loaded, store.editor], (trip, loaded, editor) => ({
    back: scope.get(TripsRouter).href('list'),
    hint: loaded && !trip ? 'There is no such trip.' : '',
    trip: trip && present(trip),
    editor,
  }));

  return {
    trips,
    viewModel,
    rename: (name: string) => update((trip) => ({ ...trip, name: name.trim() || trip.name })),
    move: (waypoint: string, by: number) => update((trip) => withWaypointMoved(trip, waypoint, by)),
    remove: (waypoint: string) => update((trip) => withoutWaypoint(trip, waypoint)),
    add: () => dispatch({ type: 'opened', id: crypto.randomUUID(), query: '' }),
    edit: (waypoint: string, query: string) => dispatch({ type: 'opened', id: waypoint, query }),
    /** Takes the editor's result: a city, or `null` if it was cancelled. */
    finishEditing(city: City | null): void {
      const editor = store.editor.value;
      dispatch({ type: 'closed' });
      if (editor && city) void update((trip) => withWaypoint(trip, { id: editor.id, city }));
    },
  };
});

function present(trip: Trip) {
  const legs = legsOf(trip);
  return {
    name: trip.name,
    total: `Total: ${kilometres(lengthOf(trip))}`,
    map: routeMapOf(trip.waypoints),
    waypoints: trip.waypoints.map(({ id, city }, index) => ({
      id,
      name: city.name,
      leg: index ? kilometres(legs[index] ?? 0) : 'Start',
      isFirst: index === 0,
      isLast: index === legs.length - 1,
    })),
  };
}
