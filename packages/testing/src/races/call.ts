import { transmit } from './transmit.js';

/** What `remote` was given. */
export interface Remote {
  readonly name: string;
  readonly fn: (...args: unknown[]) => unknown;
  readonly canFail: boolean;
  /** Hears of a mistake in `fn`, which the feature could take for an error of the server, and absorb. */
  readonly onMistake: (error: unknown) => void;
}

/** How a remote's function ended. */
export type Result = { readonly answer: unknown } | { readonly error: unknown };

/** One call of a remote, on its way there and back. */
export class Call {
  readonly remote: Remote;
  /** As they were at the call. */
  readonly args: unknown[];
  /** What the caller holds. */
  readonly promise: Promise<unknown>;
  phase: 'sent' | 'running' | 'handled' = 'sent';
  result: Result | undefined;
  #resolve!: (answer: unknown) => void;
  #reject!: (error: unknown) => void;

  constructor(remote: Remote, args: unknown[]) {
    this.remote = remote;
    this.args = transmit(args);
    this.promise = new Promise((resolve, reject) => ([this.#resolve, this.#reject] = [resolve, reject]));
  }

  /** Runs the far side, and calls `then` when that has a result. */
  handle(then: () => void): void {
    const { fn, onMistake } = this.remote;
    const end = (result: Result): void => {
      [this.phase, this.result] = ['handled', result];
      then();
    };
    const answer = (value: unknown): void => end({ answer: transmit(value) });
    const fail = (error: unknown): void => {
      if (isMistake(error)) onMistake(error);
      end({ error });
    };
    this.phase = 'running';
    try {
      const returned = fn(...this.args);
      if (isThenable(returned)) void Promise.resolve(returned).then(answer).catch(fail);
      else answer(returned);
    } catch (error) {
      fail(error);
    }
  }

  /** Lets the result arrive. */
  answer(): void {
    const result = this.result!;
    if ('answer' in result) this.#resolve(result.answer);
    else this.#reject(result.error);
  }

  /** Rejects, with the far side none the wiser. */
  fail(): void {
    this.#reject(new Error(`The call of "${this.remote.name}" failed on its way.`));
  }
}

/** A wrong name or a failed assertion. A TypeError is none, since that is how `fetch` fails. */
function isMistake(error: unknown): boolean {
  if (typeof error !== 'object' || !error) return false;
  const { name } = error as Partial<Error>;
  // Jest's assertions are named Error.
  return name === 'ReferenceError' || name === 'AssertionError' || 'matcherResult' in error;
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === 'function';
}
