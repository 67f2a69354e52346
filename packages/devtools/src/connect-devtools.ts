import { type Action, type Presenter, restore, snapshot, type Store } from 'planflow';
import { Subscription } from 'rxjs';
import { withdrawalsOf } from '../../core/src/internal.js';
import { Codec } from './codec.js';
import { type Connection, connectExtension, MAX_AGE, type Message } from './extension.js';

/**
 * Shows a presenter's actions and snapshots in the Redux DevTools extension, and lets it set the state. With no
 * extension this does nothing. It never throws, and it ends when unsubscribed or when the presenter is disposed.
 */
export function connectDevtools<A extends Action, S extends Store>(
  presenter: Presenter<A, S>,
  { name = presenter.constructor.name }: { readonly name?: string } = {},
): Subscription {
  const subscription = new Subscription();
  guard(undefined, () => {
    const connection = connectExtension(name, subscription);
    if (connection) bridge(presenter, connection, subscription);
  });
  return subscription;
}

function bridge<A extends Action, S extends Store>(
  presenter: Presenter<A, S>,
  connection: Connection,
  subscription: Subscription,
): void {
  subscription.add(() => guard(undefined, () => connection.unsubscribe()));
  const codec = new Codec(MAX_AGE);
  const read = (): unknown => codec.encodeState(snapshot(presenter.store));
  const write = (state: unknown): void => restore(presenter.store, codec.decodeState(state) as never);
  const initial = codec.encodeState(snapshot(presenter.store), { forGood: true });
  let paused = false;

  function restart(state: unknown): void {
    // A new log shows as recording, though the extension stays paused.
    if (paused) connection.init(state, { isPaused: true });
    else connection.init(state);
  }

  function send(action: Action): void {
    const encoded = codec.encodeAction({ ...action });
    // The extension takes an action with a field named "action" for a wrapper around the real one.
    connection.send(
      'action' in action ? { type: action.type, action: encoded, timestamp: Date.now() } : encoded,
      read(),
    );
  }

  function obey({ payload, state }: Message): void {
    switch (payload?.type) {
      case 'JUMP_TO_ACTION':
      case 'JUMP_TO_STATE':
        return write(JSON.parse(state!));
      case 'RESET':
        write(initial);
        return restart(initial);
      case 'COMMIT':
        return restart(read());
      case 'ROLLBACK':
        write(JSON.parse(state!));
        return restart(read());
      case 'IMPORT_STATE': {
        const log = payload.nextLiftedState;
        const entry = log?.computedStates?.at(log.currentStateIndex ?? -1);
        if (!entry) throw new Error('The imported file has no states. Import one that was exported from this monitor.');
        write(entry.state);
        codec.renew();
        const shown = { ...log, isPaused: paused };
        return paused ? connection.init(entry.state, shown) : connection.send(null, shown);
      }
      case 'TOGGLE_ACTION':
      case 'SET_ACTIONS_ACTIVE':
        return connection.error(cannot('skipped'));
      case 'REORDER_ACTION':
        return connection.error(cannot('reordered'));
      case 'PAUSE_RECORDING':
        paused = payload.status ?? !paused;
    }
  }

  connection.init(initial);
  connection.subscribe((message) => guard(connection, () => message.type === 'DISPATCH' && obey(message)));
  const log = (action: Action): unknown => paused || guard(connection, () => send(action));
  subscription.add(presenter.actions.subscribe({ next: log, complete: () => subscription.unsubscribe() }));
  // Without an entry of its own, a withdrawal would look like the work of the next action.
  subscription.add(withdrawalsOf(presenter).subscribe((guess) => log({ ...guess, type: `${guess.type} (withdrawn)` })));
}

function cannot(done: string): string {
  return `planflow: Actions cannot be ${done}, since replaying the others would repeat their events. Use Jump instead.`;
}

/** A debugging aid must not break the app, so its errors go to the monitor, or failing that to the console. */
function guard(connection: Connection | undefined, work: () => unknown): void {
  try {
    work();
  } catch (error) {
    if (connection) guard(undefined, () => connection.error(`planflow: ${String(error)}`));
    else console.error('planflow/devtools:', error);
  }
}
