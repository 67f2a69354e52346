import type { Draft } from 'immer';
import { type Action, type Presenter, type Snapshot, snapshot, type Store } from 'planflow';
import type { Observable } from 'rxjs';
import { recordEvents } from './channels.js';
import { copy } from '../../shared/src/data/copy.js';
import { describeDifferences, diff, rowKeysOf } from './diff.js';
import { expectChange, type Transition } from './expect-change.js';
import { failure } from './failure.js';
import { assertHeard, watchInPlace } from './in-place.js';
import { brief, print } from './print.js';
import { type ActionOfType, timedOut } from './recording-dispatcher.js';
import { type Cancellable, stillRunning } from './running.js';
import { DEFAULT_TIMEOUT, Waiter } from './wait.js';

/** Edits a draft of the previous snapshot into the expected one. */
type Change<S> = (state: Draft<Snapshot<S>>) => void;

/** Options of `testPresenter`. */
export interface PresenterTestOptions {
  /** The interactors whose runs must have ended by `finish`, which cancels any that have not. */
  readonly interactors?: readonly Cancellable[];
  /** With `false`, only what the test states is checked. */
  readonly exhaustive?: boolean;
  /** How long `receive` waits, in milliseconds of real time. The default is 1000. */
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
  /** Ends the test. It fails on actions, events and changes that were not asserted, and on runs still going. */
  finish(): Promise<void>;
}

/** Starts to record a presenter, for a test that accounts for all that it does. */
export function testPresenter<A extends Action, S extends Store>(
  presenter: Presenter<A, S>,
  { interactors = [], exhaustive = true, timeout = DEFAULT_TIMEOUT }: PresenterTestOptions = {},
): PresenterTest<A, S> {
  type Data = Draft<Snapshot<S>>;
  const read = (): Data => copy(snapshot(presenter.store)) as Data;
  const waiter = new Waiter();
  /** The actions that have applied and are not asserted yet. */
  const pending: ({ action: A } & Transition<Data>)[] = [];
  let latest = read();
  let finished = false;

  const { names, emissions, subscription } = recordEvents(presenter.store);
  const takeEdits = watchInPlace(presenter.store, subscription);
  const rules = { exhaustive, keys: rowKeysOf(presenter.store) };
  subscription.add(
    presenter.actions.subscribe((action) => {
      pending.push({ action, before: latest, after: (latest = read()), edits: takeEdits() });
      waiter.notify();
    }),
  );

  function assertOpen(): void {
    if (finished) throw failure('The test has finished.', [], 'Move this step above finish().');
  }

  function assertNothingPending(when: string): void {
    if (!pending.length) return;
    const actions = pending.map(({ action }) => action);
    const steps = actions.map(({ type }) => `await receive(${print(type)});`);
    throw failure(`These actions were not asserted ${when}:`, actions.map(brief), 'Add, each with its change:', steps);
  }

  function send(action: A, change?: Change<S>): void {
    assertOpen();
    if (exhaustive) assertNothingPending(`before "${action.type}" was sent`);
    else latest = read();
    pending.length = 0;
    takeEdits(); // These are not the action's.
    presenter.dispatch(action);
    if (pending[0]?.action !== action) {
      const causes =
        "The translator has a scheduler, or it threw into the presenter's onError, or the presenter is disposed.";
      throw failure(
        `"${action.type}" did not apply.`,
        [causes],
        'With a scheduler, dispatch on the presenter and await receive.',
      );
    }
    const step = pending.shift()!;
    // Only here is it known that the action changed an instance. Before a received one, the instance may have changed itself.
    assertHeard(
      action.type,
      step.edits.filter(({ kind }) => kind !== 'cache'),
    );
    expectChange(action.type, step, change, rules);
  }

  async function receive(wanted: A | A['type'], change?: Change<S>): Promise<A> {
    assertOpen();
    const type = typeof wanted === 'string' ? wanted : wanted.type;
    const matches = (action: A): boolean =>
      typeof wanted === 'string' ? action.type === type : !diff(wanted, action).length;
    const step = await waiter.until(() => pending.find(({ action }) => exhaustive || matches(action)), timeout);
    if (!step) {
      throw timedOut(
        type,
        timeout,
        pending.map(({ action }) => action),
      );
    }

    const { action } = step;
    if (action.type !== type) {
      const remedy = `Fix the interactor, or first await receive(${print(action.type)}).`;
      throw failure(`Expected "${type}", but the next action is "${action.type}":`, [brief(action)], remedy);
    }
    if (!matches(action)) {
      const evidence = describeDifferences('action', diff(wanted, action));
      throw failure(`"${type}" is not as the test expects.`, evidence, 'Fix the interactor, or expect:', [
        brief(action),
      ]);
    }
    pending.splice(0, pending.indexOf(step) + 1);
    expectChange(type, step, change, rules);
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
    const unexplained = diff(latest, read(), rules.keys);
    subscription.unsubscribe();
    for (const interactor of interactors) interactor.cancel();
    if (!exhaustive) return;

    assertNothingPending('by the end');
    if (emissions.length) {
      const steps = emissions.map(
        ({ channel, event }) => `expectEvent(presenter.store.${names.get(channel)}, ${brief(event)});`,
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

  return { send, receive, expectEvent, finish } as PresenterTest<A, S>;
}
