/** Options of `remote`. */
export interface RemoteOptions {
  /** With `true`, each call in a `play` may also reject, without `fn` having run. */
  readonly canFail?: boolean;
}

/** What a scenario of `explore` gets. */
export interface ExploreContext {
  /**
   * Stands for the far side. A call has two moments: `fn` runs, and a copy of its answer arrives. Outside `play`, a call
   * answers at once.
   */
  readonly remote: <Args extends unknown[], Answer>(
    name: string,
    fn: (...args: Args) => Answer,
    options?: RemoteOptions,
  ) => (...args: Args) => Promise<Awaited<Answer>>;
  /**
   * Takes the user's steps in their order, among the moments of the calls, until none is left. It does not wait for what a
   * step returns, but a step's rejection fails the order.
   */
  readonly play: (...steps: readonly Step[]) => Promise<void>;
}

/** One thing that the user does. */
export type Step = () => unknown;

/** Builds a feature, plays steps on it, and asserts what must hold in every order. */
export type Scenario = (context: ExploreContext) => unknown;
