// A watched query that is made in a render or a derivation is made again for each answer, and each new one refetches.
// Nothing tells where a function was called from, so the warning goes by that pattern. It changes no behaviour.
import type { Query, QueryObserver } from '@tanstack/query-core';
import { warn } from '../../core/src/internal.js';

const ROUNDS = 5;
/** A watcher that starts within this many milliseconds of an answer is taken to have been made because of it. */
const PROMPTLY = 250;

const rounds = new WeakMap<Query, number>();

/** Called just before `observer` is subscribed to for the first time. */
export function noteFirstStart(observer: QueryObserver): void {
  const query = observer.getCurrentQuery();
  const { fetchStatus, dataUpdatedAt, errorUpdatedAt } = query.state;
  const earlier = rounds.get(query) ?? 0;
  const startsFetch = fetchStatus === 'idle' && observer.getCurrentResult().isFetching;
  if (!startsFetch || earlier === ROUNDS) return;
  const count = Date.now() - Math.max(dataUpdatedAt, errorUpdatedAt) < PROMPTLY ? earlier + 1 : 0;
  rounds.set(query, count);
  if (count === ROUNDS) {
    warn(
      `The query ${query.queryHash} is watched anew after each answer, so it refetches without end. ` +
        'Call watchQuery or watchInfiniteQuery once, outside renders and derivations, and pass it a value of options.',
      { place: query },
    );
  }
}
