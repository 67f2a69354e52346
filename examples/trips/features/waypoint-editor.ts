import { channel, createTranslator, defineModule, derive, Presenter, state, Store } from 'planflow';
import { findCities } from '../entities/cities.js';
import type { City } from '../entities/trip.js';

export interface WaypointEditorInput {
  readonly query: string;
  /** Gets the result: the chosen city, or `null` if the user cancelled. */
  readonly onDone: (city: City | null) => void;
}

type SearchAction = { type: 'typed'; query: string } | { type: 'finished'; city: City | null };

class SearchStore extends Store {
  readonly query = state('');
  readonly results = channel<City | null>();
}

const translator = createTranslator<SearchAction, SearchStore>({
  typed: ({ query }, store) => store.query.next(query),
  finished: ({ city }, store) => store.results.emit(city),
});

/** A child module. It knows nothing of trips: it finds a city, and hands it back. */
export const waypointEditorModule = defineModule((scope, input: WaypointEditorInput) => {
  const { store, dispatch } = new Presenter(new SearchStore(), translator);
  dispatch({ type: 'typed', query: input.query });
  scope.on(store.results, input.onDone);

  const viewModel = derive(store.query, (query) => {
    const cities = findCities(query).slice(0, 6);
    return { query, cities, hint: cities.length ? '' : 'No city matches.' };
  });

  return {
    viewModel,
    type: (query: string) => dispatch({ type: 'typed', query }),
    finish: (city: City | null) => dispatch({ type: 'finished', city }),
    chooseFirst(): void {
      const [city] = viewModel.value.cities;
      if (city) dispatch({ type: 'finished', city });
    },
  };
});
