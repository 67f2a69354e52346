import type { Observable } from 'rxjs';
import { type MaybeRef, type MaybeRefOrGetter, toValue, unref, watch } from 'vue';
import { isServerRender, requireScope } from './setup.js';

/** Calls the newest `handler` with each emission of `source`, until the component or effect scope ends. */
export function useSubscription<T>(
  source: MaybeRefOrGetter<Observable<T>>,
  handler: MaybeRef<(value: T) => void>,
): void {
  requireScope('useSubscription');
  if (isServerRender()) return;
  watch(
    () => toValue(source),
    (current, _, onCleanup) => {
      const subscription = current.subscribe((value) => unref(handler)(value));
      onCleanup(() => subscription.unsubscribe());
    },
    { immediate: true },
  );
}
