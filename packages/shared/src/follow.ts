import { isObservable, type Observable } from 'rxjs';

/** A source of values in the form that both frameworks want: read it now, and hear when to read again. */
export interface Follower<T> {
  /** The current value. It throws the source's error, once there is one. */
  read(): T;
  /** `accept` decides whether a value that differs at the moment of subscribing counts as a change. */
  subscribe(onChange: () => void, accept?: (held: T, fresh: T) => boolean): () => void;
}

export function follow<T>(source: Observable<T>): Follower<T> {
  if (!isObservable(source)) throw new Error(`useValue got ${typeof source}. Pass the observable, not its value.`);
  let held = currentValue(source);
  let failure: [unknown] | undefined;
  let subscribed = false;
  return {
    read() {
      if (failure) throw failure[0];
      if (!subscribed && 'value' in source) held = source.value as T;
      return held;
    },
    subscribe(onChange, accept) {
      const subscription = source.subscribe({
        next(value) {
          if (!subscribed && accept?.(held, value) === false) return;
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
    },
  };
}

function currentValue<T>(source: Observable<T>): T {
  if ('value' in source) return source.value as T;
  let read = (): T => {
    throw new Error('useValue got an observable with no current value. Wrap it in fromObservable(source, initial).');
  };
  const error = (error: unknown): void => {
    read = () => {
      throw error;
    };
  };
  source.subscribe({ next: (value) => (read = () => value), error }).unsubscribe();
  return read();
}
