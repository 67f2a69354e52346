import { useDependency, useValue } from 'planflow/react';
import { TripsRouter } from '../features/ports.js';
import { TripDetails } from './TripDetails.js';
import { TripList } from './TripList.js';

export function App() {
  const route = useValue(useDependency(TripsRouter).current);
  return route?.name === 'trip' ? <TripDetails id={route.params.id} /> : <TripList />;
}
