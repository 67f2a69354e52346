// The part of the Redux DevTools extension's page API that libraries other than Redux use.
import type { Subscription } from 'rxjs';

export interface Connection {
  /** Starts the log afresh, with this state. The fields of `log` then replace those of the new log. */
  init(state: unknown, log?: object): void;
  /** Adds to the log. With no action, `state` is a whole log that replaces the present one. A pause drops both. */
  send(action: unknown, state: unknown): void;
  subscribe(listener: (message: Message) => void): unknown;
  unsubscribe(): void;
  /** Shows a message in the monitor. */
  error(message: string): void;
}

export interface Message {
  readonly type: string;
  /** The state to go to, as JSON. */
  readonly state?: string;
  readonly payload?: {
    readonly type?: string;
    /** With PAUSE_RECORDING: whether to pause. */
    readonly status?: boolean;
    readonly nextLiftedState?: {
      readonly computedStates: readonly { state: unknown }[];
      readonly currentStateIndex?: number;
    };
  };
}

/** How many states the monitor keeps. It is the extension's default for Redux; other libraries get no bound unasked. */
export const MAX_AGE = 50;

// The monitor hides the buttons that are not listed. It shows an action's Jump only together with its Skip.
const features = { pause: true, export: true, import: 'custom', jump: true, skip: true };

/** The instance ids that are connected. They belong to the page, which may have several copies of this package. */
const TAKEN = Symbol.for('planflow.devtools.instances');

/** A connection to the extension, if it is installed. It lasts as long as `lifetime`. */
export function connectExtension(name: string, lifetime: Subscription): Connection | undefined {
  const page = globalThis as {
    __REDUX_DEVTOOLS_EXTENSION__?: { connect(options: object): Connection };
    [TAKEN]?: Set<string>;
  };
  const extension = page.__REDUX_DEVTOOLS_EXTENSION__;
  if (!extension) return undefined;

  // The monitor cannot be told to drop an instance. So a connection takes the place of an ended one of its name.
  const taken = (page[TAKEN] ??= new Set());
  let place = 1;
  while (taken.has(`planflow-${name}-${place}`)) place++;
  const instanceId = `planflow-${name}-${place}`;
  const connection = extension.connect({ name, instanceId, maxAge: MAX_AGE, features });
  taken.add(instanceId);
  lifetime.add(() => taken.delete(instanceId));
  return connection;
}
