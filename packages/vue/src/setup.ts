import {
  getCurrentScope,
  hasInjectionContext,
  inject,
  onScopeDispose,
  ReactiveEffect,
  ssrContextKey,
  watch,
} from 'vue';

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

/**
 * Connects to each result of `get` until the scope ends. `connect` returns how to let go, which is done only after the
 * next one is connected, so that what both depend on stays connected.
 */
export function connectToEach<T>(get: () => T, connect: (current: T) => () => void): void {
  let release: (() => void) | undefined;
  let ended = false;
  onScopeDispose(() => {
    ended = true;
    release?.();
  });
  const move = (current: T): void => {
    const previous = release;
    try {
      release = connect(current);
    } finally {
      previous?.();
    }
    if (ended) release(); // What came on connecting has stopped the scope.
  };
  watch(get, move, { immediate: true });
}

/** Runs `job` so that the effect under way, if any, does not come to depend on what it reads. */
export function untracked(job: () => void): void {
  // `vue` does not export `pauseTracking`, so an effect of its own takes the reads, and is thrown away.
  const effect = new ReactiveEffect(job);
  try {
    effect.run();
  } finally {
    effect.stop();
  }
}
