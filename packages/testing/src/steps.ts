// What `testPresenter` has seen happen, and how it tells a test that its steps do not fit.
import type { Action } from 'planflow';
import type { Transition } from './expect-change.js';
import { failure } from './failure.js';
import { brief, print } from './print.js';
import { timedOut } from './recording-dispatcher.js';

/** The method that asserts a step: `receive` an action that applied, `withdrawn` a guess that left. */
export type Verb = 'receive' | 'withdrawn';

interface Happening<A extends Action = Action> {
  readonly verb: Verb;
  readonly action: A;
}

/** An action or a withdrawal, with what it did to the state. */
export type Step<A extends Action, Data> = Happening<A> & Transition<Data>;

/** The name of a step in a sentence. */
export function subjectOf({ verb, action }: Happening): string {
  return `${verb === 'withdrawn' ? 'the withdrawal of ' : ''}"${action.type}"`;
}

/**
 * Removes the step of an action that was just sent, if it applied. Guesses that throw because of it are gone before it is
 * announced. All is one change, so the action gets the whole of it, and their withdrawals come after with none.
 */
export function takeSent<A extends Action, Data>(pending: Step<A, Data>[], action: A): Step<A, Data> | undefined {
  const at = pending.findIndex(({ verb }) => verb === 'receive');
  const sent = pending[at];
  if (sent?.action !== action) return undefined;
  const together = pending.splice(0, at + 1);
  pending.unshift(...together.slice(0, -1).map((step) => ({ ...step, before: sent.after, edits: [] })));
  return { ...sent, before: together[0]!.before, edits: together.flatMap(({ edits }) => edits) };
}

/** The failure of a test that went on without asserting `steps`. */
export function unasserted(steps: readonly Happening[], when: string): Error {
  const code = steps.map((step) => `${codeOf(step)};`);
  return failure(`These actions were not asserted ${when}:`, steps.map(lineOf), 'Add, each with its change:', code);
}

/** The failure of a test that waited for `expected` when `next` came. */
export function outOfTurn(expected: Happening, next: Happening): Error {
  const [wanted, evidence] = [`Expected ${subjectOf(expected)}`, [brief(next.action)]];
  const remedy = `Fix the interactor, or first ${codeOf(next)}.`;
  if (next.verb === 'withdrawn') {
    return failure(`${wanted}, but the guess "${next.action.type}" was withdrawn first:`, evidence, remedy);
  }
  const verdict = `${wanted}, but the next action is "${next.action.type}":`;
  return failure(verdict, evidence, expected.verb === 'withdrawn' ? `${remedy} ${REPLACED}` : remedy);
}

/** The failure of a test that waited for `expected` in vain. */
export function neverCame(expected: Happening, timeout: number, arrived: readonly Happening[]): Error {
  const remedy = expected.verb === 'withdrawn' ? `End or cancel the run that made the guess. ${REPLACED}` : undefined;
  return timedOut(subjectOf(expected), timeout, arrived.map(lineOf), remedy);
}

const REPLACED = 'If an action takes the place of a guess, receive that action alone.';

function lineOf({ verb, action }: Happening): string {
  return `${brief(action)}${verb === 'withdrawn' ? ' (withdrawn)' : ''}`;
}

function codeOf({ verb, action }: Happening): string {
  return `await ${verb}(${print(action.type)})`;
}
