// A watched query that is made in a render or a derivation is made again by each answer, takes the place of the one
// before, and refetches. Nothing tells where a function was called from, so the warning goes by that chain of causes.
// It changes no behaviour.
import type { Query, QueryObserver } from '@tanstack/query-core';
import { warn } from '../../core/src/internal.js';

const ROUNDS = 5;

/** The queries whose answer is being shown: by derivations at once, and by React and Vue a microtask later. */
const answering = /* @__PURE__ */ new Set<Query>();
/** For a watcher that is yet to start, the answers that may have had it made. */
const causes = /* @__PURE__ */ new WeakMap<object, readonly Query[]>();
/** The latest observers that, one after another, were made by an answer and fetched the next. */
const chains = /* @__PURE__ */ new WeakMap<Query, readonly QueryObserver[]>();

/** Called when `watcher` is made. */
export function noteMade(watcher: object): void {
  causes.set(
    watcher,
    [...answering].filter((query) => query.getObserversCount()),
  );
}

/** Called just before the `observer` of `watcher` is subscribed to. Returns what is to stand in for `onChange`. */
export function watchStart(
  watcher: object,
  observer: QueryObserver,
  onChange: (query: Query) => void,
): typeof onChange {
  const answers = causes.get(watcher);
  const query = observer.getCurrentQuery();
  causes.delete(watcher);
  if (answers && query.state.fetchStatus === 'idle' && observer.getCurrentResult().isFetching) {
    if (answers.includes(query)) extendChain(query, observer);
    else chains.delete(query);
  }
  return (changed) => {
    const isAnswer = changed.state.fetchStatus === 'idle';
    if (isAnswer) answering.add(changed);
    try {
      onChange(changed);
    } finally {
      // After the renders that the change has asked for.
      if (isAnswer) void Promise.resolve().then(() => answering.delete(changed));
    }
  };
}

function extendChain(query: Query, observer: QueryObserver): void {
  const chain = chains.get(query) ?? [];
  chains.set(query, [...chain, observer].slice(-ROUNDS));
  // The last may stop only after this one has started.
  if (chain.length < ROUNDS || chain.slice(0, -1).some((earlier) => earlier.hasListeners())) return;
  warn(
    `The query ${query.queryHash} is watched anew after each answer, so it refetches without end. ` +
      'Call watchQuery or watchInfiniteQuery once, outside renders and derivations, and pass it a value of options.',
    { place: query },
  );
}
