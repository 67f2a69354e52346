import { isObservable, skip, type Subscription } from 'rxjs';
import { fieldsOf, isCollection, isDataField } from '../../core/src/internal.js';
import { tagOf } from '../../shared/src/data/plain.js';
import { type Contents, contentsOf, contentsUnder, isInstance } from './contents.js';
import { failure } from './failure.js';
import { brief } from './print.js';

/** An object of the store that was changed in place. */
export interface Edit {
  readonly object: object;
  readonly before: Contents;
  /** The state or row that has it. */
  readonly place: string;
  /** Whether that state or row was also written, so that its subscribers heard. */
  readonly heard: boolean;
  /**
   * What changed: plain data, the data of a class instance, or what may be only an instance's cache, since the field had
   * no value or `toJSON` gives the same.
   */
  readonly kind: 'data' | 'instance' | 'cache';
}

interface Watched {
  readonly object: object;
  readonly contents: Contents;
  readonly instance?: object | undefined;
  readonly json?: string | undefined;
}

/** Values that subscribers tell apart by identity alone: the value of a state, or the rows of a collection. */
interface Source {
  values(): readonly unknown[];
  placeOf(value: unknown): string;
  watch(value: unknown): Watched[];
  held: Map<unknown, Watched[]>;
  emitted: boolean;
}

/** Starts to watch a store. The function that it returns gives the changes in place since its last call. */
export function watchInPlace(store: object, lifetime: Subscription): () => Edit[] {
  const sources = fieldsOf(store).flatMap(({ path, field }) => sourcesOf(`store.${path.join('.')}`, field, lifetime));
  const look = (): Edit[] => sources.flatMap(editsOf);
  look();
  return look;
}

/** Throws if there is one of `edits` that nobody heard of. `subject` names the step that made them. */
export function assertHeard(subject: string, edits: readonly Edit[]): void {
  const places = new Set(edits.filter(({ heard }) => !heard).map(({ place }) => place));
  if (!places.size) return;
  throw failure(
    `After ${subject}, the state was changed in place, and nobody heard:`,
    [...places],
    'Use modify, or pass next or set a new object. Replace a class instance: modify does not draft it.',
  );
}

/** Runs `work` with the objects as they were before `edits`. */
export function beforeEdits<T>(edits: readonly Edit[], work: () => T): T {
  const present = edits.map(({ object }) => contentsOf(object));
  for (const { before } of edits) before.restore();
  try {
    return work();
  } finally {
    for (const contents of present) contents.restore();
  }
}

function sourcesOf(name: string, field: unknown, lifetime: Subscription): Source[] {
  const source = (values: Source['values'], placeOf: Source['placeOf'], watch = watchAll): Source => ({
    values,
    placeOf,
    watch,
    held: new Map(),
    emitted: false,
  });
  if (isCollection(field)) {
    const watchList = (list: unknown): Watched[] => [{ object: list as object, contents: contentsOf(list as object) }];
    return [
      source(
        () => field.all.value,
        (row) => `${name}.get(${brief(field.keyOf(row))})`,
      ),
      ...(['all', 'ids'] as const).map((list) =>
        source(
          () => [field[list].value],
          () => `${name}.${list}`,
          watchList,
        ),
      ),
    ];
  }
  if (!isDataField(field) || !('getValue' in field)) return [];
  const state = source(
    () => [field.value],
    () => name,
  );
  // Unlike a state, a plain BehaviorSubject announces the very same object again.
  if (tagOf(field) !== 'State' && isObservable(field)) {
    lifetime.add(field.pipe(skip(1)).subscribe({ next: () => (state.emitted = true), error: () => {} }));
  }
  return [state];
}

function editsOf(source: Source): Edit[] {
  const { held, emitted } = source;
  const values = source.values();
  const edits: Edit[] = [];
  let present: Set<unknown> | undefined;
  held.forEach((all, value) => {
    for (const watched of all) {
      if (!watched.contents.differs()) continue;
      const heard = emitted || !(present ??= new Set(values)).has(value);
      const { object, contents: before } = watched;
      edits.push({ object, before, place: source.placeOf(value), heard, kind: kindOf(watched) });
      held.delete(value);
    }
  });
  source.held = new Map();
  for (const value of values) source.held.set(value, held.get(value) ?? source.watch(value));
  source.emitted = false;
  return edits;
}

function watchAll(value: unknown): Watched[] {
  const texts = new Map<object, string | undefined>();
  return [...contentsUnder(value)].map(([object, { contents, instance }]) => {
    if (object === instance) texts.set(instance, jsonOf(instance));
    return { object, contents, instance, json: instance && texts.get(instance) };
  });
}

function kindOf({ object, contents, instance, json }: Watched): Edit['kind'] {
  if (!instance) return 'data';
  if (json !== undefined) return json === jsonOf(instance) ? 'cache' : 'instance';
  return isInstance(object) && !contents.differs('set') ? 'cache' : 'instance';
}

function jsonOf(instance: object): string | undefined {
  try {
    return 'toJSON' in instance ? JSON.stringify(instance) : undefined;
  } catch {
    return undefined; // Its fields are compared instead.
  }
}
