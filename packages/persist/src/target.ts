import { batch, type ObservableValue, state, type UndoHistory } from 'planflow';
import { merge, type Observable, skip } from 'rxjs';
import {
  beneathGuesses,
  changesBeneath,
  type DataField,
  dataFields,
  fieldsOf,
  isBusy,
  isCollection,
  isDataField,
  isHistory,
  isStore,
} from '../../core/src/internal.js';
import { isPlainObject, pathOf, tagOf } from '../../shared/src/data/plain.js';
import { sameData } from '../../shared/src/data/same-data.js';
import { clone } from './clone.js';

/** One state or collection: the unit that is loaded and merged. */
export interface Field {
  /** The names that lead to it from the target. */
  readonly names: readonly string[];
  readonly path: string;
  /** Only a collection has this. */
  readonly keyOf?: (row: unknown) => unknown;
}

/** A value for each of some fields. */
export type Values = ReadonlyMap<Field, unknown>;

/** A member of saved data that is no field of the target. */
export interface Stray {
  readonly path: string;
  readonly store: Shape;
  readonly name: string;
  readonly value: unknown;
}

type Shape = Field | Map<string, Shape>;

interface Access {
  readonly source: ObservableValue<unknown>;
  write(value: unknown): void;
}

/** A store, a state or a collection, seen as a list of fields. Nothing else reads, watches or writes its values. */
export class Target {
  /** The values that it had at first. */
  readonly defaults: Values;
  readonly #fields = new Map<Field, Access>();
  readonly #shape: Shape;
  readonly #histories: UndoHistory[];
  /** A reset that was asked for in a subscriber, where writes wait their turn. */
  #waitingReset: { values: Values; applied: ObservableValue<boolean> } | undefined;

  constructor(target: unknown) {
    if (!isDataField(target)) {
      throw new Error(`persist got ${tagOf(target)} as its target. Pass a store, a state or a collection.`);
    }
    this.#shape = this.#shapeOf(target, []);
    this.#histories = (isStore(target) ? fieldsOf(target) : []).map(({ field }) => field).filter(isHistory);
    this.defaults = clone(this.read());
  }

  /** The values beneath any guesses, which are not the user's data yet. */
  read(): Values {
    if (this.#waitingReset?.applied.value === false) return this.#waitingReset.values;
    return beneathGuesses(() => new Map([...this.#fields].map(([field, { source }]) => [field, source.value])));
  }

  /** Emits when a field changes, or may have changed beneath a guess. */
  changes(): Observable<unknown> {
    return merge(changesBeneath.events, ...[...this.#fields.values()].map(({ source }) => source.pipe(skip(1))));
  }

  write(values: Values): void {
    batch(() => values.forEach((value, field) => this.#fields.get(field)!.write(value)));
  }

  /** Writes the defaults, and clears the undo histories. `read` gives the defaults from now on, even if the write has to wait. */
  reset(): void {
    const values = new Map(this.read());
    for (const [field, value] of this.defaults) {
      if (!sameData(value, values.get(field))) values.set(field, clone(value));
    }
    const applied = state(false);
    const clearHistories = (): void => this.#histories.forEach((history) => history.clear());
    const busy = isBusy();
    if (busy) {
      this.#waitingReset = { values, applied: applied.asObservable() };
      // The action may be recording a step, which it adds when it ends.
      void Promise.resolve().then(() => ((this.#waitingReset = undefined), clearHistories()));
    }
    batch(() => {
      this.write(values);
      if (!busy) clearHistories();
      applied.next(true);
    });
  }

  /** The values, and the strays among them, in the shape of a snapshot. A field with no value is left out. */
  toData(values: Values, strays: readonly Stray[] = [], shape = this.#shape): unknown {
    if (!(shape instanceof Map)) return values.get(shape);
    return Object.fromEntries([
      ...[...shape]
        .filter(([, inner]) => inner instanceof Map || values.has(inner))
        .map(([name, inner]) => [name, this.toData(values, strays, inner)]),
      ...strays.filter(({ store }) => store === shape).map(({ name, value }) => [name, value]),
    ]);
  }

  /** The values in `data`, and what is no field. It throws if `data` could not be written. */
  fromData(data: unknown): { values: Values; strays: Stray[] } {
    const values = new Map<Field, unknown>();
    const strays: Stray[] = [];
    const visit = (shape: Shape, value: unknown, path: string): void => {
      if (!(shape instanceof Map)) {
        if (shape.keyOf) assertRows(value, shape.keyOf, path);
        return void values.set(shape, value);
      }
      if (!isPlainObject(value)) throw new Error(`${path} should be an object of fields, but is ${tagOf(value)}`);
      for (const [name, member] of Object.entries(value)) {
        const inner = shape.get(name);
        if (inner) visit(inner, member, `${path}.${name}`);
        else strays.push({ path: `${path}.${name}`, store: shape, name, value: member });
      }
    };
    visit(this.#shape, data, 'data');
    return { values, strays };
  }

  #shapeOf(target: DataField, names: readonly string[]): Shape {
    if (isStore(target)) {
      return new Map([...dataFields(target)].map(([name, member]) => [name, this.#shapeOf(member, [...names, name])]));
    }
    const field: Field = { names, path: pathOf(names), ...(isCollection(target) && { keyOf: target.keyOf }) };
    this.#fields.set(
      field,
      isCollection(target)
        ? { source: target.all, write: (value) => target.setAll(value as unknown[]) }
        : { source: target, write: (value) => target.next(value) },
    );
    return field;
  }
}

function assertRows(rows: unknown, keyOf: (row: unknown) => unknown, path: string): void {
  if (!Array.isArray(rows)) throw new Error(`${path} should be an array of rows, but is ${tagOf(rows)}`);
  const keys = new Set<unknown>();
  rows.forEach((row, index) => {
    const key = row == null ? undefined : keyOf(row);
    if (key == null || keys.has(key)) throw new Error(`${path}[${index}] has no key of its own`);
    keys.add(key);
  });
}
