import type { Observable } from 'rxjs';
import {
  getCurrentScope,
  getCurrentWatcher,
  hasInjectionContext,
  inject,
  onScopeDispose,
  ReactiveEffect,
  ssrContextKey,
  watch,
} from 'vue';
import { isBusy } from '../../core/src/internal.js';
import { handOver } from '../../shared/src/binding/follow.js';

/** Refuses a call that nothing would ever clean up after. */
export function requireScope(name: string): void {
  if (!getCurrentScope()) {
    throw new Error(
      `${name} was called with no active scope, so it could never stop. Call it in setup or an effectScope.`,
    );
  }
}

/** Whether this is a render on the server, where components are never unmounted. */
export function isServerRender(): boolean {
  return hasInjectionContext() && !!inject(ssrContextKey, null);
}

/** Connects to each source that `get` gives, until the scope ends. `connect` returns how to let go. */
export function connectToEach<S extends Observable<unknown> | undefined>(
  get: () => S,
  connect: (source: S) => (() => void) | undefined,
): void {
  let release: (() => void) | undefined;
  let ended = false;
  const letGo = (): void => {
    const last = release;
    release = undefined;
    last?.();
  };
  onScopeDispose(() => {
    ended = true;
    letGo();
  });
  const move = (source: S): void => {
    release = handOver(release && letGo, source, () => connect(source));
    if (ended) letGo(); // What came on connecting has stopped the scope.
  };
  watch(get, move, { immediate: true });
}

let isUntracked = false;

/** Runs `job` so that the effect under way, if any, does not come to depend on what it reads. */
export function untracked<R>(job: () => R): R {
  // `vue` does not export `pauseTracking`, so an effect of its own takes the reads, and is thrown away.
  const effect = new ReactiveEffect(job);
  const outer = isUntracked;
  isUntracked = true;
  try {
    return effect.run();
  } finally {
    isUntracked = outer;
    effect.stop();
  }
}

/**
 * Runs `job` untracked if a watcher has only set it off, by a dispatch or a write. A render, a computed ref or a watcher
 * that calls it for its result tracks it, and so does a computed ref that an untracked handler reads.
 */
export function untrackedInReaction<R>(job: () => R): R {
  return isBusy() && getCurrentWatcher() && !isUntracked ? untracked(job) : job();
}
