import { describeDifferences, describeFixes, type Difference, diffImages, isIndex, type RowKeys } from './diff.js';
import { capitalized, failure } from './failure.js';
import { assertHeard, type Edit } from './in-place.js';
import { type Image, imageOf } from './print.js';
import { rehearse } from './rehearse.js';

/** The state before and after one action, and what was changed in place between the two. */
export interface Transition<Data> {
  readonly before: Data;
  readonly after: Data;
  readonly edits: readonly Edit[];
}

/** What the test expects, and which differences from that count. */
interface Expectation {
  readonly expected: Image;
  readonly stated: readonly Edit[];
  readonly counts?: (difference: Difference) => boolean;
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
  assertHeard(
    subject,
    edits.filter(({ kind }) => kind === 'data'),
  );
  const actual = imageOf(after);
  const expectation: Expectation = exhaustive ? rehearse(before, change, edits) : stated(transition, change, actual);
  const { expected, counts = () => true } = expectation;
  assertHeard(subject, expectation.stated);
  const byIndex = diffImages(expected, actual).filter(counts);
  if (!byIndex.length) return;

  const byKey = diffImages(expected, actual, keys).filter(counts);
  const differences = byKey.length ? byKey : byIndex;
  const evidence = describeDifferences('state', differences);
  if (!diffImages(imageOf(before), actual).length) {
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

// An assignment holds if making it on the new state changes nothing. A relative edit, such as `push` or `+= 1`, holds
// if making it on the old state gives the new one. So a field is wrong only if it fails both ways.
function stated<Data>(
  { before, after, edits }: Transition<Data>,
  change: ((draft: Data) => void) | undefined,
  actual: Image,
): Expectation {
  let onNew: Expectation;
  try {
    onNew = rehearse(after, change);
  } catch {
    return rehearse(before, change, edits); // It edits something that the action removed.
  }
  const scopes = diffImages(onNew.expected, actual).map(({ path, expected, actual }) =>
    isIndex(path.at(-1)) && !(expected && actual) ? path.slice(0, -1) : path,
  );
  try {
    return { ...rehearse(before, change, edits), counts: overlaps(scopes) };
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
