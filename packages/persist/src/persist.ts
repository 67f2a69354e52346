import { contain, describe } from '../../core/src/internal.js';
import { jsonFormat } from './json-format.js';
import type { PersistOptions, Settings } from './options.js';
import { toError } from './problem.js';
import { Saver } from './saver.js';
import { Target } from './target.js';

/** Controls the saving of one target. Its promises never reject: problems go to `onError`. */
export interface Persistence {
  /**
   * Resolves when the first read has ended, well or not. With a synchronous storage, that is before `persist` returns,
   * or with a `scope`, before the module's first `start` does.
   */
  readonly ready: Promise<void>;
  /** Saves now. It resolves to whether every change made before the call is in the storage. */
  readonly flush: () => Promise<boolean>;
  /** Removes the saved data, and resolves to whether that worked. The target keeps its values; its next change saves them. */
  readonly clear: () => Promise<boolean>;
  /** Saves once more, like `flush`, and lets go of the target for good. */
  readonly stop: () => Promise<boolean>;
}

/** What `persist` gives. */
export interface ResettablePersistence extends Persistence {
  /**
   * For logging out. Puts the target back to its defaults, here and in other tabs, and removes the saved data and all
   * that was set aside. It resolves to whether the removal worked.
   */
  readonly reset: () => Promise<boolean>;
}

/** Loads a store, a state or a collection from a storage, and keeps it saved there. */
export function persist(target: object, options: PersistOptions): ResettablePersistence {
  const settings = settingsOf(options);
  const { key, scope, storage, onError = console.error } = settings;
  const subject = new Target(target);
  if (!storage && typeof document === 'undefined') {
    const unsaved = async (): Promise<boolean> => false;
    const reset = (): Promise<boolean> => (subject.reset(), unsaved());
    return { ready: Promise.resolve(), flush: unsaved, clear: unsaved, reset, stop: unsaved };
  }

  const saver = new Saver(subject, settings, (problem, asideKey) =>
    contain(() => onError(toError(problem, key, asideKey))),
  );
  let ended = false;
  let onRead!: () => void;
  const ready = new Promise<void>((resolve) => (onRead = resolve));

  if (!scope) saver.start(onRead);
  else {
    saver.refresh();
    scope.onStart(() => {
      if (!ended) saver.start(onRead);
      return () => ended || saver.stop();
    });
  }

  // Between a module's starts the target is not watched, but a call is still about what it holds.
  const upToDate = (): Saver => {
    if (!ended) saver.refresh();
    return saver;
  };
  return {
    ready,
    flush: () => upToDate().flush(),
    clear: () => upToDate().clear(),
    reset: () => saver.reset(),
    stop() {
      if (ended) return saver.flush();
      upToDate();
      ended = true;
      const saved = saver.end();
      void saved.then(onRead);
      return saved;
    },
  };
}

function settingsOf(options: PersistOptions): Settings {
  if (typeof options?.key !== 'string' || !options.key) {
    throw new Error("persist needs a storage key. Pass { key: '…' }.");
  }
  const { version = 0, format = jsonFormat, scope, adopt } = options;
  if (!Number.isInteger(version) || version < 0) {
    throw new Error(`persist got the version ${version}. Pass a whole number.`);
  }
  if (scope !== undefined && typeof scope?.onStart !== 'function') {
    throw new Error(`persist got ${describe(scope)} as its scope. Pass the one that defineModule gives.`);
  }
  if (adopt !== undefined && typeof adopt !== 'function') {
    throw new Error(`persist got ${describe(adopt)} as adopt. Pass a function from text to data.`);
  }
  return { ...options, version, format };
}
