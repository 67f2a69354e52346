import type { ResponseOf, UseCase } from 'planflow/usecase';
import { failure } from './failure.js';
import { brief } from './print.js';

/** A use case that answers from a script, and remembers what it was asked. */
export class InteractorSpy<Request, Response = ResponseOf<Request>> implements UseCase<Request, Response> {
  #requests: Request[] = [];
  #script: (() => Response | PromiseLike<Response>)[] = [];
  #lastResponse: (() => Response | PromiseLike<Response>) | undefined;

  /** Every request so far, in order. */
  get requests(): readonly Request[] {
    return this.#requests;
  }

  /** The newest request, if there is one. */
  get lastRequest(): Request | undefined {
    return this.#requests.at(-1);
  }

  /** Adds a response to the script. A promise keeps the call waiting. The last response repeats when the script runs out. */
  respond(response: Response | PromiseLike<Response>): this {
    this.#script.push((this.#lastResponse = () => response));
    return this;
  }

  /** Adds a failure to the script. It happens once. */
  fail(error: unknown): this {
    this.#script.push(() => Promise.reject(error));
    return this;
  }

  /** Forgets the requests and the script. */
  reset(): void {
    this.#requests = [];
    this.#script = [];
    this.#lastResponse = undefined;
  }

  /** Records `request`, and answers with the next step of the script. */
  readonly execute = async (request: Request): Promise<Response> => {
    this.#requests.push(request);
    const answer = this.#script.shift() ?? this.#lastResponse;
    if (answer) return answer();
    throw failure(
      'The spy has no response for this request:',
      [brief(request)],
      'Script one with respond(…) or fail(…).',
    );
  };
}
