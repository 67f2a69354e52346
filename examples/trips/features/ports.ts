import { type ObservableValue, token } from 'planflow';
import type { Router } from 'planflow/router';
import type { Observable } from 'rxjs';
import type { Trip } from '../entities/trip.js';

/** The one way to the data. Changes apply in the order of the calls, and go on when the screen that made them is left. */
export interface TripsModel {
  /** Emits all trips once they are loaded, and again after each change. */
  watch(): Observable<readonly Trip[]>;
  add(trip: Trip): Promise<void>;
  /** Does nothing if there is no such trip. */
  update(id: string, change: (trip: Trip) => Trip): Promise<void>;
  remove(id: string): Promise<void>;
  /** The last trouble that no call could reject with, or the empty string. */
  readonly warning: ObservableValue<string>;
}
export const TripsModel = token<TripsModel>('TripsModel');

export const routes = { list: '/', trip: '/trips/:id' } as const;
export type TripsRouter = Router<typeof routes>;
export const TripsRouter = token<TripsRouter>('TripsRouter');
