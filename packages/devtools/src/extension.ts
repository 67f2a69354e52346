// The part of the Redux DevTools extension's page API that libraries other than Redux use.

export interface Connection {
  /** Starts the log afresh, with this state. */
  init(state: unknown): void;
  /** Adds to the log. With no action, `state` is a whole log that replaces the present one. */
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

/** A connection to the extension, if it is installed. */
export function connectExtension(name: string): Connection | undefined {
  const { __REDUX_DEVTOOLS_EXTENSION__: extension } = globalThis as {
    __REDUX_DEVTOOLS_EXTENSION__?: { connect(options: object): Connection };
  };
  // The monitor hides the buttons that are not listed. Skipping and reordering would need actions to be replayed.
  return extension?.connect({ name, features: { pause: true, export: true, import: 'custom', jump: true } });
}
