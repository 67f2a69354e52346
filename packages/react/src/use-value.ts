import { useMemo, useRef, useSyncExternalStore } from 'react';
import type { Observable } from 'rxjs';
import { follow } from '../../shared/src/follow.js';

/** The current value of `source`: an `ObservableValue`, or any observable that emits when subscribed to. */
export function useValue<T>(source: Observable<T>): T;
/** A part of the current value of `source`. The component renders only when `equals` says that the part changed. */
export function useValue<T, R = T>(
  source: Observable<T>,
  select: ((value: T) => R) | undefined,
  equals?: (previous: R, next: R) => boolean,
): R;
export function useValue<T, R>(
  source: Observable<T>,
  select?: (value: T) => R,
  equals: (previous: R, next: R) => boolean = Object.is,
): R {
  const memory = useRef<{ selected?: [R]; catchUps: number }>({ catchUps: 0 }).current;

  const [read, subscribe] = useMemo(() => {
    const follower = follow(source);
    // A source made during the render is new each time, and may give a new object to each subscriber. Rendering
    // that would make another source, without end. So a look-alike is no change, and a series of changes is cut short.
    const accept = (held: T, fresh: T): boolean => {
      const changed = !Object.is(held, fresh) && ('value' in source || !lookAlike(held, fresh));
      memory.catchUps = changed && memory.catchUps < 3 ? memory.catchUps + 1 : 0;
      return memory.catchUps > 0;
    };
    return [follower.read, (onChange: () => void) => follower.subscribe(onChange, accept)];
  }, [source, memory]);

  const getSnapshot = useMemo(() => {
    let cache: [T, R] | undefined;
    return (): R => {
      const value = read();
      if (!cache || !Object.is(cache[0], value)) {
        const next = select ? select(value) : (value as unknown as R);
        if (!memory.selected || !equals(memory.selected[0], next)) memory.selected = [next];
        cache = [value, memory.selected[0]];
      }
      return cache[1];
    };
  }, [read, select, equals, memory]);

  return useSyncExternalStore(subscribe, getSnapshot, getSnapshot);
}

/** Whether two values are equal, or are objects or arrays with the same members. */
function lookAlike(a: unknown, b: unknown, depth = 8): boolean {
  if (Object.is(a, b)) return true;
  if (!depth || !isContainer(a) || !isContainer(b)) return false;
  const keys = Object.keys(a);
  return `${keys}` === `${Object.keys(b)}` && keys.every((key) => lookAlike(a[key], b[key], depth - 1));
}

function isContainer(value: unknown): value is Record<string, unknown> {
  return Array.isArray(value) || (value as object | undefined)?.constructor === Object;
}
