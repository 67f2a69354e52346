// The switches that make the server slow, or make it fail.
import { createTranslator, defineModule, Presenter, state, Store, token } from 'planflow';

interface Settings {
  /** In milliseconds. */
  readonly latency: number;
  readonly failNext: boolean;
}

type NetworkAction = { type: 'switched'; change: Partial<Settings> };

class NetworkStore extends Store {
  readonly settings = state<Settings>({ latency: 300, failNext: false });
}

const translator = createTranslator<NetworkAction, NetworkStore>({
  switched: ({ change }, { settings }) => settings.next({ ...settings.value, ...change }),
});

export const networkModule = defineModule(() => {
  const { store, dispatch } = new Presenter(new NetworkStore(), translator);
  return {
    latencies: [0, 300, 2000],
    settings: store.settings,
    set: (change: Partial<Settings>) => dispatch({ type: 'switched', change }),
  };
});

export type Network = ReturnType<typeof networkModule.build>;
export const Network = token<Network>('Network');
