import type { Observable } from 'rxjs';
import { type MaybeRef, type MaybeRefOrGetter, toValue, unref } from 'vue';
import { connectToEach, isServerRender, requireScope, untracked } from './setup.js';

/** Calls the newest `handler` with each emission of `source`, until the component or effect scope ends. */
export function useSubscription<T>(
  source: MaybeRefOrGetter<Observable<T>>,
  handler: MaybeRef<(value: T) => void>,
): void {
  requireScope('useSubscription');
  if (isServerRender()) return;
  connectToEach(
    () => toValue(source),
    (current) => {
      const subscription = current.subscribe((value) => untracked(() => unref(handler)(value)));
      return () => subscription.unsubscribe();
    },
  );
}
