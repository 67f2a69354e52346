import { EMPTY, filter, fromEvent, merge, type Observable, skip, Subscription, take } from 'rxjs';
import { contain } from '../../core/src/internal.js';
import { jsonFormat } from './json-format.js';
import type { Settings } from './open.js';
import type { PersistOptions } from './options.js';
import { Setback, toError } from './problem.js';
import { Replica } from './replica.js';
import { type Report, Slot } from './slot.js';
import { Line, type Steps } from './steps.js';
import { Target } from './target.js';

/** Controls the saving of one target. Its promises never reject: problems go to `onError`. */
export interface Persistence {
  /** Resolves when the first read has ended, well or not. With a synchronous storage, that is before `persist` returns. */
  readonly ready: Promise<void>;
  /** Saves now. It resolves to whether every change made before the call is in the storage. */
  readonly flush: () => Promise<boolean>;
  /** Removes the saved data, and resolves to whether that worked. The target keeps its values; its next change saves them. */
  readonly clear: () => Promise<boolean>;
  /** Saves once more, like `flush`, and lets go of the target. */
  readonly stop: () => Promise<boolean>;
}

/** Changes within this many milliseconds of the first are one write. */
const WRITE_DELAY = 50;

/** The last writes of those that have stopped, by storage and key. A successor reads only after them. */
const farewells = new WeakMap<object, Map<string, Promise<unknown>>>();

/** Loads a store, a state or a collection from a storage, and keeps it saved there. */
export function persist(target: object, options: PersistOptions): Persistence {
  const settings = settingsOf(options);
  const { key, storage, onError = console.error } = settings;
  const subject = new Target(target);
  const inBrowser = typeof document !== 'undefined';
  if (!storage && !inBrowser) {
    const unsaved = async (): Promise<boolean> => false;
    return { ready: Promise.resolve(), flush: unsaved, clear: unsaved, stop: unsaved };
  }

  const report: Report = (problem, asideKey) => contain(() => onError(toError(problem, key, asideKey)));
  const replica = new Replica(subject, new Slot(() => storage ?? localStorage, key), settings, report);
  const line = new Line();
  const lifetime = new Subscription();
  let watcher: Subscription | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  // Only the first change after a write is heard. The rest of a burst costs nothing, even in a large collection.
  function watch(): void {
    if (lifetime.closed) return;
    watcher = merge(...subject.fields.map(({ source }) => source.pipe(skip(1))))
      .pipe(take(1))
      .subscribe(() => (timer = setTimeout(flush, WRITE_DELAY)));
  }

  function unwatch(): void {
    watcher?.unsubscribe();
    clearTimeout(timer);
  }

  function* guarded(steps: Steps<boolean | void>): Steps<boolean> {
    try {
      return (yield* steps) !== false;
    } catch (cause) {
      report(cause instanceof Setback ? cause : { code: 'unsaveable', cause });
      return false;
    }
  }

  function* sync(onRead?: () => void): Steps<boolean> {
    unwatch();
    const wasRead = yield* guarded(replica.pull());
    watch();
    onRead?.();
    return wasRead && (yield* guarded(replica.push()));
  }

  const flush = (): Promise<boolean> => line.run(sync());

  const stopping = farewells.get(storage ?? document) ?? new Map<string, Promise<unknown>>();
  farewells.set(storage ?? document, stopping);

  function* start(onRead: () => void): Steps {
    yield stopping.get(key);
    yield* sync(onRead);
  }

  function stop(): Promise<boolean> {
    lifetime.unsubscribe();
    unwatch();
    replica.detach();
    const saved = flush();
    if (line.busy) {
      stopping.set(key, saved);
      void saved.then(() => stopping.get(key) === saved && stopping.delete(key));
    }
    return saved;
  }

  lifetime.add((inBrowser ? pageEvents(key) : EMPTY).subscribe(() => flush()));
  return {
    ready: new Promise((resolve) => line.run(start(resolve))),
    flush,
    clear: () => line.run(guarded(replica.remove(subject.read()))),
    stop,
  };
}

function settingsOf(options: PersistOptions): Settings {
  if (typeof options?.key !== 'string' || !options.key) {
    throw new Error("persist needs a storage key. Pass { key: '…' }.");
  }
  const { version = 0, format = jsonFormat } = options;
  if (!Number.isInteger(version) || version < 0) {
    throw new Error(`persist got the version ${version}. Pass a whole number.`);
  }
  return { ...options, version, format };
}

/** When to sync without waiting: the page may be about to close, or another tab has written. */
function pageEvents(key: string): Observable<unknown> {
  return merge(
    fromEvent(window, 'pagehide'),
    fromEvent(document, 'visibilitychange'),
    fromEvent<StorageEvent>(window, 'storage').pipe(filter((event) => event.key === key)),
  );
}
