import { isObservable, type Observable } from 'rxjs';

/** A source of values in the form that both frameworks want: read it now, and hear when to read again. */
export interface Follower<T> {
  /** The current value. It throws the source's error, once there is one. */
  readonly read: () => T;
  readonly subscribe: (onChange: () => void) => () => void;
}

/** `accept` decides whether the value that comes on subscribing replaces the one that was read before. */
export function follow<T>(source: Observable<T>, accept: (held: T, fresh: T) => unknown = () => true): Follower<T> {
  if (process.env.NODE_ENV !== 'production' && !isObservable(source)) {
    throw new Error(`useValue got ${typeof source}. Pass the observable, not its value.`);
  }
  const nothing = {} as T;
  let held = nothing;
  let failure: [unknown] | undefined;
  /** Unset during the first look at a source that has no `value`. */
  let subscribed: boolean | undefined;

  const subscribe = (onChange: () => void): (() => void) => {
    const subscription = source.subscribe({
      next(value) {
        if (subscribed === false && !accept(held, value)) return;
        held = value;
        onChange();
      },
      error(error) {
        failure = [error];
        onChange();
      },
    });
    subscribed = true;
    return () => {
      subscribed = false;
      subscription.unsubscribe();
    };
  };

  const read = (): T => {
    if (failure) throw failure[0];
    if (!subscribed && 'value' in source) held = source.value as T;
    if (held !== nothing) return held;
    throw new Error('useValue got an observable with no current value. Wrap it in fromObservable.');
  };

  if (!('value' in source)) subscribe(() => {})();
  subscribed = false;
  return { read, subscribe };
}
