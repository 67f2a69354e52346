import { Interactor } from 'planflow';
import { messageOf } from '../../shared/errors.js';
import { HttpError } from '../../shared/http.js';
import type { AccountAction } from './translator.js';
import type { SignIn } from './use-cases.js';
import type { Credentials } from './users.js';

export class LoginInteractor extends Interactor<AccountAction, { signIn: SignIn }> {
  readonly login = this.task(
    async ({ dispatch, signal }, credentials: Credentials) => {
      dispatch({ type: 'loading' });
      dispatch({ type: 'signedIn', user: await this.dependencies.signIn(credentials, { signal }) });
    },
    {
      concurrency: 'drop', // A double click sends one request.
      onError: (error) => ({
        type: 'failed',
        reason: messageOf(error),
        canRetry: !(error instanceof HttpError && error.status === 401),
      }),
    },
  );

  edit(field: keyof Credentials, text: string): void {
    this.dispatcher.dispatch({ type: 'edited', field, text });
  }
}
