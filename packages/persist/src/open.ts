import type { Issue, PersistFormat, PersistOptions, Schema } from './options.js';
import { assertSafe } from './safety.js';
import type { Steps } from './steps.js';
import type { Target, Values } from './target.js';

/** The options, with their defaults filled in. */
export interface Settings extends PersistOptions {
  readonly version: number;
  readonly format: PersistFormat;
}

export interface Opened {
  readonly values: Values;
  /** The paths in the data that are no field of the target. */
  readonly unknown: readonly string[];
  readonly migrated: boolean;
}

/** Turns stored text into values: decodes, migrates and validates it. It throws if the text is of no use. */
export function* open(text: unknown, target: Target, defaults: Values, settings: Settings): Steps<Opened | 'newer'> {
  if (typeof text !== 'string') throw new Error(`the storage gave ${typeof text}, not text`);
  const { data, version = settings.version } = settings.format.decode(text);
  if (typeof version !== 'number') throw new Error('its version is not a number');
  if (version > settings.version) return 'newer';
  assertSafe(data);

  const migrated = version < settings.version;
  const { values, unknown } = target.fromData(migrated ? yield* migrate(data, version, settings) : data);
  if (!settings.schema) return { values, unknown, migrated };

  // The schema sees defaults for fields that were not saved, so that a release can add one. It decides only the others.
  const checked = target.fromData(
    yield* validate(target.toData(new Map([...defaults, ...values])), settings.schema),
  ).values;
  const saved = new Map([...values].map(([field, value]) => [field, checked.has(field) ? checked.get(field) : value]));
  return { values: saved, unknown, migrated };
}

function* migrate(data: unknown, from: number, settings: Settings): Steps<unknown> {
  if (!settings.migrate) throw new Error(`it has version ${from}. Pass migrate to upgrade it to ${settings.version}`);
  const upgraded = yield settings.migrate(data, from);
  if (upgraded === undefined && data !== undefined) throw new Error(`migrate returned nothing for version ${from}`);
  return upgraded;
}

function* validate(data: unknown, schema: Schema): Steps<unknown> {
  const { value, issues } = (yield schema['~standard'].validate(data)) as { value?: unknown; issues?: Issue[] };
  if (!issues) return value;
  const describe = ({ path = [], message }: Issue): string =>
    `${['data', ...path.map((step) => String(typeof step === 'object' ? step.key : step))].join('.')}: ${message}`;
  throw new Error(issues.slice(0, 3).map(describe).join('; '));
}
