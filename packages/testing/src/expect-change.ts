import { copy } from '../../shared/src/data/copy.js';
import { describeDifferences, describeFixes, diff, type Difference, isIndex, startsWith } from './diff.js';
import { failure } from './failure.js';

/** The state before and after one action. */
export interface Transition<Data> {
  readonly before: Data;
  readonly after: Data;
}

/** Throws unless `change` tells how the state went from `before` to `after`: all of it, if `exhaustive`. */
export function expectChange<Data>(
  type: string,
  transition: Transition<Data>,
  change: ((draft: Data) => void) | undefined,
  exhaustive: boolean,
): void {
  const differences = exhaustive
    ? compare(transition.before, change, transition.after)
    : compareStated(transition, change);
  if (!differences.length) return;

  const changedNothing = !diff(transition.before, transition.after).length;
  const evidence = describeDifferences('state', differences);
  if (changedNothing) {
    throw failure(
      `"${type}" changed nothing, but the test expects a change.`,
      evidence,
      'Fix the translator, or drop the change function.',
    );
  }
  throw failure(
    change
      ? `"${type}" did not change the state as the test expects.`
      : `"${type}" changed the state, and the test does not say so.`,
    evidence,
    `If the translator is right, ${change ? 'the change function needs' : 'pass a change function, (state) => { … }, with'}:`,
    describeFixes('state', differences),
  );
}

function compare<Data>(base: Data, change: ((draft: Data) => void) | undefined, actual: Data): Difference[] {
  const expected = copy(base);
  change?.(expected);
  return diff(expected, actual);
}

// An assignment holds if making it on the new state changes nothing. A relative edit, such as `push` or `+= 1`, holds
// if making it on the old state gives the new one. So a field is wrong only if it fails both ways.
function compareStated<Data>(
  { before, after }: Transition<Data>,
  change: ((draft: Data) => void) | undefined,
): Difference[] {
  let onNew: Difference[];
  try {
    onNew = compare(after, change, after);
  } catch {
    return compare(before, change, after); // It edits something that the action removed.
  }
  try {
    const stated = onNew.map(({ path, expected, actual }) =>
      isIndex(path.at(-1)) && expected.length !== actual.length ? path.slice(0, -1) : path,
    );
    const isStated = ({ path }: Difference): boolean =>
      stated.some((scope) => startsWith(path, scope) || startsWith(scope, path));
    return compare(before, change, after).filter(isStated);
  } catch {
    return onNew; // It edits something that the action added.
  }
}
