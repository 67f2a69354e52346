import { type Action, type Presenter, restore, snapshot, type Store } from 'planflow';
import { Subscription } from 'rxjs';
import { Codec } from './codec.js';
import { type Connection, connectExtension, type Message } from './extension.js';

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
    const connection = connectExtension(name);
    if (connection) bridge(presenter, connection, subscription);
  });
  return subscription;
}

function bridge<A extends Action, S extends Store>(
  presenter: Presenter<A, S>,
  connection: Connection,
  subscription: Subscription,
): void {
  const codec = new Codec();
  const read = (): unknown => codec.encodeState(snapshot(presenter.store));
  const write = (state: unknown): void => restore(presenter.store, codec.decodeState(state) as never);
  const initial = read();
  let paused = false;

  function send(action: A): void {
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
        return connection.init(initial);
      case 'COMMIT':
        return connection.init(read());
      case 'ROLLBACK':
        write(JSON.parse(state!));
        return connection.init(read());
      case 'IMPORT_STATE': {
        const log = payload.nextLiftedState;
        const entry = log?.computedStates?.at(log.currentStateIndex ?? -1);
        if (!entry) throw new Error('The imported file has no states. Import one that was exported from this monitor.');
        write(entry.state);
        return connection.send(null, log);
      }
      case 'PAUSE_RECORDING':
        paused = payload.status ?? !paused;
    }
  }

  subscription.add(() => guard(undefined, () => connection.unsubscribe()));
  connection.init(initial);
  connection.subscribe((message) => guard(connection, () => message.type === 'DISPATCH' && obey(message)));
  subscription.add(
    presenter.actions.subscribe({
      next: (action) => paused || guard(connection, () => send(action)),
      complete: () => subscription.unsubscribe(),
    }),
  );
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
