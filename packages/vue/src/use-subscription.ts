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
  let newest: Observable<T>;
  connectToEach(
    () => toValue(source),
    (current) => {
      newest = current;
      const subscription = current.subscribe((value) => current === newest && untracked(() => unref(handler)(value)));
      return () => subscription.unsubscribe();
    },
  );
}
