import type { Contents } from './contents.js';
import { describeDifferences, describeFixes, type Difference, diffImages, isIndex, type RowKeys } from './diff.js';
import { capitalized, failure } from './failure.js';
import { assertHeard, type Edit } from './in-place.js';
import { type Image, imageOf } from './print.js';
import { type Moment, type Rehearsal, rehearse } from './rehearse.js';

/** The state before and after one action, and what was changed in place between the two. */
export interface Transition<Data> {
  readonly before: Moment<Data>;
  readonly after: Moment<Data>;
  readonly edits: readonly Edit[];
}

/** What the test expects, what it got, and which differences between the two count. */
interface Comparison {
  readonly expected: Image;
  readonly actual: Image;
  readonly counts: (difference: Difference) => boolean;
}

/**
 * Throws unless `change` tells how the state went from `before` to `after`: all of it, if `exhaustive`.
 * `subject` names the step in a failure.
 */
export function expectChange<Data>(
  subject: string,
  transition: Transition<Data>,
  change: ((draft: Data) => void) | undefined,
  { exhaustive, keys }: { readonly exhaustive: boolean; readonly keys: RowKeys },
): void {
  const { before, after, edits } = transition;
  assertHeard(subject, edits);
  const compare = (past: readonly Contents[]): Comparison =>
    exhaustive ? against(after.data, rehearse(before.data, change, past)) : stated(transition, change, past);
  const differencesOf = ({ expected, actual, counts }: Comparison): Difference[] =>
    diffImages(expected, actual).filter(counts);

  // The change function shares the store's instances, so it finds them as the action left them. If it makes the same edit
  // as the action, such as `add(4)`, it has to start from what they held before.
  const past = change ? before.shared.filter((contents) => contents.differs()) : [];
  try {
    if (past.length && !differencesOf(compare(past)).length) return;
  } catch {
    // It needs the instances as they are. If it throws then too, that is what the test sees.
  }
  const comparison = compare([]);
  const byIndex = differencesOf(comparison);
  if (!byIndex.length) return;

  const { expected, actual, counts } = comparison;
  const byKey = diffImages(expected, actual, keys).filter(counts);
  const differences = byKey.length ? byKey : byIndex;
  const evidence = describeDifferences('state', differences);
  if (!diffImages(imageOf(before.data), imageOf(after.data)).length) {
    throw failure(
      `${capitalized(subject)} changed nothing, but the test expects a change.`,
      evidence,
      'Fix the translator, or drop the change function.',
    );
  }
  throw failure(
    change
      ? `${capitalized(subject)} did not change the state as the test expects.`
      : `${capitalized(subject)} changed the state, and the test does not say so.`,
    evidence,
    `If the translator is right, ${change ? 'the change function needs' : 'pass a change function, (state) => { … }, with'}:`,
    describeFixes('state', differences),
  );
}

function against(data: unknown, { expected, assigned }: Rehearsal): Comparison {
  return { expected, actual: imageOf(data, assigned), counts: () => true };
}

// An assignment holds if making it on the new state changes nothing. A relative edit, such as `push` or `+= 1`, holds
// if making it on the old state gives the new one. So a field is wrong only if it fails both ways.
function stated<Data>(
  { before, after }: Transition<Data>,
  change: ((draft: Data) => void) | undefined,
  past: readonly Contents[],
): Comparison {
  const onOld = (): Comparison => against(after.data, rehearse(before.data, change, past));
  let onNew: Comparison;
  try {
    onNew = against(after.data, rehearse(after.data, change));
  } catch {
    return onOld(); // It edits something that the action removed.
  }
  const scopes = diffImages(onNew.expected, onNew.actual).map(({ path, expected, actual }) =>
    isIndex(path.at(-1)) && !(expected && actual) ? path.slice(0, -1) : path,
  );
  try {
    return { ...onOld(), counts: overlaps(scopes) };
  } catch {
    return onNew; // It edits something that the action added.
  }
}

/** Tells whether a difference lies inside one of `scopes`, or around one. */
function overlaps(scopes: readonly (readonly string[])[]): (difference: Difference) => boolean {
  const prefixes = (path: readonly string[]): string[] => ['', ...path.map((_, i) => path.slice(0, i + 1).join(''))];
  const whole = new Set(scopes.map((scope) => scope.join('')));
  const around = new Set(scopes.flatMap(prefixes));
  return ({ path }) => around.has(path.join('')) || prefixes(path).some((prefix) => whole.has(prefix));
}
