// What the list and the details share: the trips as the data model has them, and the ways to change them.
import { collection, createTranslator, defineModule, derive, Interactor, Presenter, state, Store } from 'planflow';
import { map } from 'rxjs';
import { messageOf } from '../../shared/errors.js';
import { inspect } from '../../shared/inspect.js';
import type { Trip } from '../entities/trip.js';
import { TripsModel } from './ports.js';

type TripsAction = { type: 'received'; trips: readonly Trip[] } | { type: 'failed'; reason: string };

class TripsStore extends Store {
  readonly trips = collection((trip: Trip) => trip.id);
  readonly loaded = state(false);
  readonly problem = state('');
}

const translator = createTranslator<TripsAction, TripsStore>({
  received: ({ trips }, store) => {
    store.trips.setAll(trips);
    store.loaded.next(true);
    store.problem.next('');
  },
  failed: ({ reason }, store) => store.problem.next(reason),
});

const onError = (error: unknown): TripsAction => ({ type: 'failed', reason: messageOf(error) });

class TripsInteractor extends Interactor<TripsAction, { model: TripsModel }> {
  readonly watch = this.task(
    () => this.dependencies.model.watch().pipe(map((trips) => ({ type: 'received', trips }))),
    {
      concurrency: 'latest',
      onError,
    },
  );
  readonly add = this.task(
    (_, name: string) => this.dependencies.model.add({ id: crypto.randomUUID(), name, waypoints: [] }),
    { onError },
  );
  readonly update = this.task(
    (_, id: string, change: (trip: Trip) => Trip) => this.dependencies.model.update(id, change),
    { onError },
  );
  readonly remove = this.task((_, id: string) => this.dependencies.model.remove(id), { onError });
}

export const tripsModule = defineModule((scope) => {
  const model = scope.get(TripsModel);
  const presenter = new Presenter(new TripsStore(), translator);
  const interactor = scope.own(new TripsInteractor(presenter, { model }));
  const { store } = presenter;
  inspect(scope, 'Trips', presenter);
  scope.onStart(() => interactor.watch());

  const status = derive([store.loaded, store.problem, model.warning], (loaded, problem, warning) => ({
    hint: loaded || problem ? '' : 'Loading…',
    problem: problem || warning,
    canRetry: !loaded && problem !== '',
  }));
  return { store, interactor, status };
});

export type Trips = ReturnType<typeof tripsModule.build>['parts'];

const format = new Intl.NumberFormat('en', { style: 'unit', unit: 'kilometer', maximumFractionDigits: 0 });
export const kilometres = (distance: number): string => format.format(distance);
