import type { Channel, Store } from 'planflow';
import { type Observable, Subscription } from 'rxjs';
import { fieldsOf, isChannel } from '../../core/src/internal.js';

/** Any event that a channel of the store, or of a store inside it, can emit. */
export type EventOf<S> = {
  [K in keyof S]: S[K] extends Channel<infer E> ? E : S[K] extends Store ? EventOf<S[K]> : never;
}[keyof S];

export interface Emission {
  readonly channel: Observable<unknown>;
  readonly event: unknown;
}

/** Records what all channels of a store emit, in order. `names` gives each channel's field. */
export function recordEvents(store: object): {
  names: Map<Observable<unknown>, string>;
  emissions: Emission[];
  subscription: Subscription;
} {
  const names = new Map<Observable<unknown>, string>();
  const emissions: Emission[] = [];
  const subscription = new Subscription();
  for (const { path, field } of fieldsOf(store)) {
    if (isChannel(field)) names.set(field, path.join('.'));
  }
  for (const channel of names.keys()) {
    subscription.add(channel.subscribe((event) => emissions.push({ channel, event })));
  }
  return { names, emissions, subscription };
}
