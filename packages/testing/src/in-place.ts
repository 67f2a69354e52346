// Finds plain data that was changed in place. Whatever has code of its own may change itself, and is not looked into.
import { isObservable, skip, type Subscription } from 'rxjs';
import { fieldsOf, isCollection, isDataField } from '../../core/src/internal.js';
import { tagOf } from '../../shared/src/data/plain.js';
import { type Contents, contentsOf, isPlainData } from './contents.js';
import { failure } from './failure.js';
import { brief } from './print.js';
import { Trace } from './trace.js';

/** An object of the store that was changed in place. */
export interface Edit {
  readonly before: Contents;
  /** The state or row that has it, unless that was also written so that its subscribers heard. */
  readonly unheardIn: string | undefined;
}

/** Starts to watch a store. The function that it returns gives the changes in place since its last call. */
export function watchInPlace(store: object, lifetime: Subscription): () => Edit[] {
  const watches = fieldsOf(store).flatMap(({ path, field }) => watchesOf(`store.${path.join('.')}`, field, lifetime));
  const look = (): Edit[] => watches.flatMap((watch) => watch.look());
  look();
  return look;
}

/** Throws if there is one of `edits` that nobody heard of. `subject` names the step that made them. */
export function assertHeard(subject: string, edits: readonly Edit[]): void {
  const places = new Set(edits.flatMap(({ unheardIn }) => unheardIn ?? []));
  if (!places.size) return;
  throw failure(
    `After ${subject}, the state was changed in place, and nobody heard:`,
    [...places],
    'Use modify, or pass next or set a new object.',
  );
}

function watchesOf(name: string, field: unknown, lifetime: Subscription): Watch[] {
  if (isCollection(field)) {
    return [
      new Watch(
        () => field.all.value,
        (row) => `${name}.get(${brief(field.keyOf(row))})`,
      ),
      ...(['all', 'ids'] as const).map(
        (list) =>
          new Watch(
            () => [field[list].value],
            () => `${name}.${list}`,
            'shallow',
          ),
      ),
    ];
  }
  if (!isDataField(field) || !('getValue' in field)) return [];
  const watch = new Watch(
    () => [field.value],
    () => name,
  );
  // Unlike a state, a plain BehaviorSubject announces the very same object again.
  if (tagOf(field) !== 'State' && isObservable(field)) {
    lifetime.add(field.pipe(skip(1)).subscribe({ next: () => (watch.hasEmitted = true), error: () => {} }));
  }
  return [watch];
}

/** Watches values that subscribers tell apart by identity alone: the value of a state, or the rows of a collection. */
class Watch {
  hasEmitted = false;
  readonly #read: () => readonly unknown[];
  readonly #placeOf: (value: unknown) => string;
  readonly #isShallow: boolean;
  /** The plain data under the values, and some that has left. An object is read once, while it stays the same. */
  #known = new Map<unknown, Contents>();
  #trace = new Trace();
  /** The size of the trace at which what has left is cleared out. */
  #limit = 0;
  /** The list that was read last, and a copy of it. */
  #list: readonly unknown[] | undefined;
  #values: readonly unknown[] = [];

  constructor(read: () => readonly unknown[], placeOf: (value: unknown) => string, depth?: 'shallow') {
    this.#read = read;
    this.#placeOf = placeOf;
    this.#isShallow = depth === 'shallow';
  }

  /** The changes in place since the last look. */
  look(): Edit[] {
    const [earlier, values] = [this.#values, this.#read()];
    const holds = this.#trace.holds();
    const edits = holds ? [] : this.#editsOf(new Set(values));
    this.hasEmitted = false;
    if (holds && values === this.#list) return edits;

    if (holds && this.#trace.size < this.#limit) {
      this.#learn(values.filter((value, index) => value !== earlier[index]));
    } else {
      const known = this.#known;
      [this.#known, this.#trace] = [new Map(), new Trace()];
      this.#learn(values, holds ? known : undefined);
      this.#limit = this.#isShallow ? 0 : 4 * this.#trace.size;
    }
    [this.#list, this.#values] = [values, values.slice()];
    return edits;
  }

  /** Adds the plain data under `values` that is not known yet. What `kept` has of it need not be read again. */
  #learn(values: readonly unknown[], kept?: ReadonlyMap<unknown, Contents>): void {
    const lists = [values];
    for (const list of lists) {
      for (const value of list) {
        if (typeof value !== 'object' || !value || this.#known.has(value)) continue;
        const contents = kept?.get(value) ?? (isPlainData(value) && contentsOf(value));
        if (!contents) continue;
        this.#known.set(value, contents);
        this.#trace.add(contents);
        if (!this.#isShallow) lists.push(contents.members);
      }
    }
  }

  /** Goes by what the last values held then, so an object that had left the store by then is free to change. */
  #editsOf(present: ReadonlySet<unknown>): Edit[] {
    const edits: Edit[] = [];
    for (const value of this.#values) {
      const isHeard = this.hasEmitted || !present.has(value);
      const under = new Set([value]);
      for (const each of under) {
        const before = this.#known.get(each);
        if (before?.differs()) edits.push({ before, unheardIn: isHeard ? undefined : this.#placeOf(value) });
        for (const member of before?.members ?? []) under.add(member);
      }
    }
    return edits;
  }
}
