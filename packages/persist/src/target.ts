import { batch, type ObservableValue } from 'planflow';
import { type DataField, dataFields, isCollection, isDataField, isStore } from '../../core/src/internal.js';
import { isPlainObject, tagOf } from '../../shared/src/data/plain.js';

/** One state or collection: the unit that is loaded and merged. */
export interface Field {
  readonly path: string;
  readonly source: ObservableValue<unknown>;
  /** Only a collection has this. */
  readonly keyOf?: (row: unknown) => unknown;
  write(value: unknown): void;
}

export type Values = ReadonlyMap<Field, unknown>;

type Shape = Field | Map<string, Shape>;

/** A store, a state or a collection, seen as a list of fields. */
export class Target {
  readonly fields: Field[] = [];
  readonly #shape: Shape;

  constructor(target: unknown) {
    if (!isDataField(target)) {
      throw new Error(`persist got ${tagOf(target)} as its target. Pass a store, a state or a collection.`);
    }
    this.#shape = this.#shapeOf(target, 'data');
  }

  read(): Values {
    return new Map(this.fields.map((field) => [field, field.source.value]));
  }

  write(values: Values): void {
    batch(() => values.forEach((value, field) => field.write(value)));
  }

  /** The values in the shape of a snapshot. */
  toData(values: Values, shape = this.#shape): unknown {
    if (!(shape instanceof Map)) return values.get(shape);
    return Object.fromEntries([...shape].map(([name, inner]) => [name, this.toData(values, inner)]));
  }

  /** The values in `data`, and the paths that are no field. It throws if `data` could not be written. */
  fromData(data: unknown): { values: Values; unknown: string[] } {
    const values = new Map<Field, unknown>();
    const unknown: string[] = [];
    const visit = (shape: Shape | undefined, value: unknown, path: string): void => {
      if (!shape) unknown.push(path);
      else if (shape instanceof Map) {
        if (!isPlainObject(value)) throw new Error(`${path} should be an object of fields, but is ${tagOf(value)}`);
        for (const [name, member] of Object.entries(value)) visit(shape.get(name), member, `${path}.${name}`);
      } else {
        if (shape.keyOf) assertRows(value, shape.keyOf, path);
        values.set(shape, value);
      }
    };
    visit(this.#shape, data, 'data');
    return { values, unknown };
  }

  #shapeOf(target: DataField, path: string): Shape {
    if (isStore(target)) {
      return new Map([...dataFields(target)].map(([name, member]) => [name, this.#shapeOf(member, `${path}.${name}`)]));
    }
    const field: Field = isCollection(target)
      ? { path, source: target.all, keyOf: target.keyOf, write: (value) => target.setAll(value as unknown[]) }
      : { path, source: target, write: (value) => target.next(value) };
    this.fields.push(field);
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
