import { useInsertionEffect, useRef, useSyncExternalStore } from 'react';
import type { Observable } from 'rxjs';
import { noteHydratingCommit } from '../../core/src/internal.js';
import { Reader } from './reader.js';

const ONCE = [] as const;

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
  // Each row of a long list runs this. With the same source and no selector, it is two hooks and allocates nothing.
  const reader = (useRef<Reader<T, R>>(undefined).current ??= new Reader());
  const { read, hydrate, subscribe } = reader.linkTo(source);
  const pick = (select || equals) && selector(reader, select, equals);
  const value = useSyncExternalStore<T | R>(subscribe, pick ? pick(read) : read, pick ? pick(hydrate) : hydrate);
  // The engine has to know before any effect writes. Only a component that has hydrated pays for the third hook.
  // eslint-disable-next-line react-hooks/rules-of-hooks -- The condition is the same in each render of a component.
  if (reader.hydrated) useInsertionEffect(noteHydratingCommit, ONCE);
  return value;
}

/** React reads again and again, and needs the same result until the value changes, by either way of reading it. */
function selector<T, R>(
  reader: Reader<T, R>,
  select?: (value: T) => R,
  equals: (previous: R, next: R) => boolean = Object.is,
): (read: () => T) => () => R {
  let input: unknown = reader;
  let output: R;
  return (read) => () => {
    const value = read();
    if (!Object.is(value, input)) {
      const next = select ? select(value) : (value as unknown as R);
      if (!reader.selected || !equals(reader.selected[0], next)) reader.selected = [next];
      input = value;
      output = reader.selected[0];
    }
    return output;
  };
}
