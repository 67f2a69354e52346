import { isPlainObject, pathOf, tagOf } from '../../shared/src/data/plain.js';
import { clone } from './clone.js';
import type { Issue, Schema } from './options.js';
import type { Steps } from './steps.js';
import type { Field, Target, Values } from './target.js';

type Verdict = { readonly value?: unknown; readonly issues?: readonly Issue[] | undefined };

/** What is thrown for data that the schema refuses. */
export class Refusal extends Error {}

/** The schema's output for the saved values, and the first path that it dropped from each. It throws if they are refused. */
export function* check(saved: Values, target: Target, schema: Schema): Steps<{ values: Values; dropped: string[] }> {
  // It gets a copy, because some schemas edit their input.
  const validate = (values: Values): unknown => schema['~standard'].validate(target.toData(clone(values)));

  // The schema sees defaults for fields that were not saved, so that a release can add one. It decides only the others.
  const input = new Map([...target.defaults, ...saved]);
  let verdict = (yield validate(input)) as Verdict;

  // An optional member may have to be absent instead, so a refused field that has no saved value gets a second try.
  const absent = [...input.keys()].filter((field) => saved.get(field) === undefined && isRefused(field, verdict));
  for (const field of absent) input.delete(field);
  if (absent.length) {
    const second = (yield validate(input)) as Verdict;
    if (!second.issues) verdict = second;
  }
  if (verdict.issues) throw new Refusal(Array.from(verdict.issues, describe).slice(0, 3).join('; '));

  const output = target.fromData(verdict.value).values;
  const values = new Map([...saved].map(([field, value]) => [field, output.has(field) ? output.get(field) : value]));
  const dropped = [...saved].flatMap(([field, value]) => {
    const steps = firstDropped(value, values.get(field));
    return steps ? [pathOf([...field.names, ...steps])] : [];
  });
  return { values, dropped };
}

function namesOf({ path = [] }: Issue): string[] {
  return Array.from(path, (step) => String(typeof step === 'object' ? step.key : step));
}

function describe(issue: Issue): string {
  return `${pathOf(namesOf(issue))}: ${issue.message}`;
}

function isRefused({ names }: Field, { issues = [] }: Verdict): boolean {
  return issues.some((issue) => namesOf(issue).every((name, i) => i >= names.length || name === names[i]));
}

/** The way to the first member of `input` that `output` lacks. A value that became another kind of thing lacks nothing. */
function firstDropped(input: unknown, output: unknown): (string | number)[] | undefined {
  if (typeof input !== 'object' || input === output || tagOf(input) !== tagOf(output)) return undefined;
  const [before, after] = [membersOf(input), membersOf(output)];
  if (!before || !after) return undefined;
  for (const [key, member] of Object.entries(before)) {
    if (member === undefined) continue;
    const steps = Object.hasOwn(after, key) ? firstDropped(member, (after as Record<string, unknown>)[key]) : [];
    if (steps) return [Array.isArray(before) ? Number(key) : key, ...steps];
  }
  return undefined;
}

function membersOf(value: unknown): object | undefined {
  if (Array.isArray(value) || isPlainObject(value)) return value;
  return ['Map', 'Set'].includes(tagOf(value)) ? [...(value as Set<unknown>)] : undefined;
}
