import type { Observable } from 'rxjs';
import { computed, type MaybeRefOrGetter, type ShallowRef, shallowRef, toRef, toValue, triggerRef } from 'vue';
import { Follower } from '../../shared/src/binding/follow.js';
import { useHydration } from './hydration.js';
import { connectToEach, isServerRender, requireScope } from './setup.js';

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
  select?: (value: T) => R,
  equals?: (previous: R, next: R) => boolean,
): Readonly<ShallowRef<R>> {
  requireScope('useValue');
  const pick = select ?? ((value: T): R => value as unknown as R);
  const hydrates = useHydration();
  // The server subscribes to nothing. It reads when it renders, which is after any prefetching.
  if (isServerRender()) return toRef(() => pick(new Follower(toValue(source)).read())) as Readonly<ShallowRef<R>>;

  // Nor does a component that hydrates, until it has mounted: connecting may change the value.
  const current = computed(() => toValue(source));
  // A source that goes and comes back between two flushes keeps its follower, which is the connected one.
  let followed: Follower<T> | undefined;
  const follower = computed(() =>
    followed && followed.source === current.value ? followed : new Follower(current.value),
  );
  const latest = shallowRef<unknown>();
  connectToEach(
    () => (hydrates?.value ? undefined : follower.value.source),
    (connected) => {
      if (!connected) return undefined;
      const active = (followed = follower.value);
      active.connect();
      active.onChange = () => {
        try {
          latest.value = active.read();
        } catch {
          triggerRef(latest); // The next read throws it again, where an error boundary can see it.
        }
      };
      // The value may differ from one that was read before connecting, and yet equal that of the last source.
      latest.value = active;
      active.onChange();
      return () => active.disconnect();
    },
  );
  const read = (): R => {
    void latest.value;
    return pick(hydrates?.value ? follower.value.readServed() : follower.value.read());
  };
  // With nothing to select, a computed ref would only be one more step for each change of each row.
  if (!select && !equals) return toRef(read) as Readonly<ShallowRef<R>>;

  let selected: [R] | undefined;
  const part = computed(() => {
    const next = read();
    if (!selected || !(equals ?? Object.is)(selected[0], next)) selected = [next];
    return selected[0];
  });
  // With no subscription, nothing would tell the computed ref of a write in the rest of the setup.
  return (hydrates ? toRef(() => (hydrates.value ? read() : part.value)) : part) as Readonly<ShallowRef<R>>;
}
