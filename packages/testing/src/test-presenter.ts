import type { Draft } from 'immer';
import { type Action, type Presenter, type Snapshot, snapshot, type Store } from 'planflow';
import type { Observable } from 'rxjs';
import { withdrawalsOf } from '../../core/src/internal.js';
import { recordEvents } from './channels.js';
import { describeDifferences, diff, rowKeysOf } from './diff.js';
import { expectChange } from './expect-change.js';
import { failure } from './failure.js';
import { watchInPlace } from './in-place.js';
import { brief, imageOf, statement } from './print.js';
import type { ActionOfType } from './recording-dispatcher.js';
import { type Moment, momentOf } from './rehearse.js';
import { type Cancellable, stillRunning } from './running.js';
import { neverCame, outOfTurn, type Step, subjectOf, takeSent, unasserted, type Verb } from './steps.js';
import { DEFAULT_TIMEOUT, Waiter } from './wait.js';

/** Edits a draft of the previous snapshot into the expected one. */
type Change<S> = (state: Draft<Snapshot<S>>) => void;

/** Options of `testPresenter`. */
export interface PresenterTestOptions {
  /** The interactors whose runs must have ended by `finish`, which cancels any that have not. */
  readonly interactors?: readonly Cancellable[];
  /** With `false`, only what the test states is checked. */
  readonly exhaustive?: boolean;
  /** How long `receive` and `withdrawn` wait, in milliseconds of real time. The default is 1000. */
  readonly timeout?: number;
}

/** Steps through a feature, and fails on whatever happened and was not asserted. */
export interface PresenterTest<A extends Action, S> {
  /** Dispatches `action`, and checks what it changed. */
  send(action: A, change?: Change<S>): void;
  /** Waits for the next action, checks its type and what it changed, and returns it. */
  receive<Type extends A['type']>(type: Type, change?: Change<S>): Promise<ActionOfType<A, Type>>;
  /** Waits for the next action, and checks all of it and what it changed. */
  receive(action: A, change?: Change<S>): Promise<A>;
  /** Checks the next event that this channel of the store emitted. */
  expectEvent<E>(channel: Observable<E>, event: NoInfer<E>): void;
  /** Ends the test. It fails on whatever happened and was not asserted, and on runs still going. */
  finish(): Promise<void>;
}

/** What `testPresenter` gives: it also steps through the withdrawals of guesses. */
export interface OptimisticTest<A extends Action, S> extends PresenterTest<A, S> {
  /** Waits for a guess of this type to leave with no action in its place, checks what that changed, and returns it. */
  withdrawn<Type extends A['type']>(type: Type, change?: Change<S>): Promise<ActionOfType<A, Type>>;
  /** Waits for this very guess to leave with no action in its place, and checks what that changed. */
  withdrawn(action: A, change?: Change<S>): Promise<A>;
}

/** Starts to record a presenter, for a test that accounts for all that it does. */
export function testPresenter<A extends Action, S extends Store>(
  presenter: Presenter<A, S>,
  { interactors = [], exhaustive = true, timeout = DEFAULT_TIMEOUT }: PresenterTestOptions = {},
): OptimisticTest<A, S> {
  type Data = Draft<Snapshot<S>>;
  const read = (): Moment<Data> => momentOf(snapshot(presenter.store) as Data);
  const waiter = new Waiter();
  /** What has happened and is not asserted yet. */
  const pending: Step<A, Data>[] = [];
  let latest = read();
  let finished = false;

  const { names, emissions, subscription } = recordEvents(presenter.store);
  const takeEdits = watchInPlace(presenter.store, subscription);
  const rules = { exhaustive, keys: rowKeysOf(presenter.store) };
  subscription.add(presenter.actions.subscribe((action) => note('receive', action)));
  subscription.add(withdrawalsOf(presenter).subscribe((action) => note('withdrawn', action)));

  function note(verb: Verb, action: A): void {
    pending.push({ verb, action, before: latest, after: (latest = read()), edits: takeEdits() });
    waiter.notify();
  }

  function assertOpen(): void {
    if (finished) throw failure('The test has finished.', [], 'Move this step above finish().');
  }

  function assertNothingPending(when: string): void {
    if (pending.length) throw unasserted(pending, when);
  }

  function send(action: A, change?: Change<S>): void {
    assertOpen();
    if (exhaustive) assertNothingPending(`before "${action.type}" was sent`);
    else latest = read();
    pending.length = 0;
    takeEdits(); // These are not the action's.
    presenter.dispatch(action);
    const step = takeSent(pending, action);
    if (!step) {
      const causes =
        "The translator has a scheduler, or it threw into the presenter's onError, or the presenter is disposed.";
      throw failure(
        `"${action.type}" did not apply.`,
        [causes],
        'With a scheduler, dispatch on the presenter and await receive.',
      );
    }
    expectChange(subjectOf(step), step, change, rules);
  }

  async function next(verb: Verb, wanted: A | A['type'], change?: Change<S>): Promise<A> {
    assertOpen();
    const type = typeof wanted === 'string' ? wanted : wanted.type;
    const expected = { verb, action: { type } };
    const matches = (step: Step<A, Data>): boolean =>
      step.verb === verb &&
      (typeof wanted === 'string' ? step.action.type === type : !diff(wanted, step.action).length);
    const step = await waiter.until(() => pending.find((candidate) => exhaustive || matches(candidate)), timeout);
    if (!step) throw neverCame(expected, timeout, pending);

    const { action } = step;
    if (step.verb !== verb || action.type !== type) throw outOfTurn(expected, step);
    if (!matches(step)) {
      const evidence = describeDifferences('action', diff(wanted, action));
      throw failure(`"${type}" is not as the test expects.`, evidence, 'Fix the interactor, or expect:', [
        brief(action),
      ]);
    }
    pending.splice(0, pending.indexOf(step) + 1);
    expectChange(subjectOf(step), step, change, rules);
    return action;
  }

  function expectEvent(channel: Observable<unknown>, event: unknown): void {
    assertOpen();
    const name = names.get(channel);
    if (!name) {
      throw failure(
        "expectEvent got something other than a channel of the presenter's store.",
        [],
        `Pass one of: ${[...names.values()].join(', ')}.`,
      );
    }
    const own = emissions.filter((emission) => emission.channel === channel);
    const match = own.slice(0, exhaustive ? 1 : undefined).find((emission) => !diff(event, emission.event).length);
    if (match) return void emissions.splice(emissions.indexOf(match), 1);
    if (!own[0]) {
      throw failure(`${name} did not emit ${brief(event)}.`, [], 'First send or receive the action that emits it.');
    }
    const evidence = describeDifferences('event', diff(event, own[0].event));
    throw failure(`${name} emitted another event.`, evidence, 'Fix the translator, or expect:', [brief(own[0].event)]);
  }

  async function finish(): Promise<void> {
    assertOpen();
    finished = true;
    const running = await stillRunning(interactors);
    const unexplained = diff(latest.data, read().data, rules.keys);
    subscription.unsubscribe();
    for (const interactor of interactors) interactor.cancel();
    if (!exhaustive) return;

    assertNothingPending('by the end');
    if (emissions.length) {
      const steps = emissions.map(({ channel, event }) =>
        statement(imageOf(event), (code) => `expectEvent(presenter.store.${names.get(channel)}, ${code});`),
      );
      throw failure('Some events were not asserted by the end.', [], 'Add:', steps);
    }
    if (unexplained.length) {
      throw failure(
        'The state changed with no action.',
        describeDifferences('state', unexplained),
        'Write to the store only in its translator.',
      );
    }
    if (running.length) {
      throw failure(
        'These tasks are still running:',
        running,
        'Await them, receive their actions, or cancel them, before finish().',
      );
    }
  }

  const [receive, withdrawn] = [next.bind(undefined, 'receive'), next.bind(undefined, 'withdrawn')];
  return { send, receive, withdrawn, expectEvent, finish } as OptimisticTest<A, S>;
}
