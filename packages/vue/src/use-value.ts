import type { Observable } from 'rxjs';
import { computed, type MaybeRefOrGetter, type ShallowRef, shallowRef, toRef, toValue, triggerRef, watch } from 'vue';
import { follow } from '../../shared/src/follow.js';
import { isServerRender, requireScope } from './setup.js';

/** The current value of `source`: an `ObservableValue`, or any observable that emits when subscribed to. */
export function useValue<T>(source: MaybeRefOrGetter<Observable<T>>): Readonly<ShallowRef<T>>;
/** A part of the current value of `source`. The ref changes only when `equals` says that the part changed. */
export function useValue<T, R = T>(
  source: MaybeRefOrGetter<Observable<T>>,
  select: ((value: T) => R) | undefined,
  equals?: (previous: R, next: R) => boolean,
): Readonly<ShallowRef<R>>;
export function useValue<T, R>(
  source: MaybeRefOrGetter<Observable<T>>,
  select = (value: T): R => value as unknown as R,
  equals: (previous: R, next: R) => boolean = Object.is,
): Readonly<ShallowRef<R>> {
  requireScope('useValue');
  // The server subscribes to nothing. It reads when it renders, which is after any prefetching.
  if (isServerRender()) return toRef(() => select(follow(toValue(source)).read())) as Readonly<ShallowRef<R>>;

  const current = computed(() => toValue(source));
  const follower = computed(() => follow(current.value));
  const changes = shallowRef();
  watch(follower, (active, _, onCleanup) => onCleanup(active.subscribe(() => triggerRef(changes))), {
    immediate: true,
  });

  let selected: [R] | undefined;
  return computed(() => {
    void changes.value;
    const next = select(follower.value.read());
    if (!selected || !equals(selected[0], next)) selected = [next];
    return selected[0];
  }) as unknown as Readonly<ShallowRef<R>>;
}
