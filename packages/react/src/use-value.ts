import { useMemo, useRef, useSyncExternalStore } from 'react';
import type { Observable } from 'rxjs';
import { follow } from '../../shared/src/binding/follow.js';

/** What one call keeps between renders, whatever its source. */
interface Memory<R> {
  selected?: R;
  /** How many renders in a row were caused by subscribing. */
  catchUps: number;
}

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
  equals?: (previous: R, next: R) => boolean,
): T | R {
  const memory = useRef<Memory<R>>({ catchUps: 0 }).current;

  // A source made during the render is new each time, and may give a new object to each subscriber. Rendering that
  // would make another source, without end. So a look-alike is no change, and a series of changes is cut short.
  const { read, subscribe } = useMemo(
    () =>
      follow(source, (held, fresh) => {
        const changed = memory.catchUps < 3 && !lookAlike(held, fresh, 'value' in source ? 0 : 8);
        return (memory.catchUps = changed ? memory.catchUps + 1 : 0);
      }),
    [source, memory],
  );

  const getSnapshot: () => T | R = select || equals ? selector(read, memory, select, equals) : read;
  return useSyncExternalStore(subscribe, getSnapshot, getSnapshot);
}

/** React reads again and again, and needs the same result until the value changes. */
function selector<T, R>(
  read: () => T,
  memory: Memory<R>,
  select?: (value: T) => R,
  equals: (previous: R, next: R) => boolean = Object.is,
): () => R {
  let input: unknown = memory;
  let output: R;
  return () => {
    const value = read();
    if (!Object.is(value, input)) {
      const next = select ? select(value) : (value as unknown as R);
      if (!('selected' in memory && equals(memory.selected as R, next))) memory.selected = next;
      input = value;
      output = memory.selected as R;
    }
    return output;
  };
}

/** Whether two values are equal, or are objects or arrays whose members are, down to `depth`. */
function lookAlike(a: unknown, b: unknown, depth: number): boolean {
  if (Object.is(a, b)) return true;
  if (!depth || !isContainer(a) || !isContainer(b)) return false;
  return Object.keys({ ...a, ...b }).every((key) => lookAlike(a[key], b[key], depth - 1));
}

function isContainer(value: unknown): value is Record<string, unknown> {
  return Array.isArray(value) || (value as object | undefined)?.constructor === Object;
}
