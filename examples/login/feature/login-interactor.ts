import { Interactor } from 'planflow';
import { messageOf } from '../../shared/errors.js';
import { HttpError } from '../../shared/http.js';
import type { AccountAction } from './translator.js';
import type { Credentials, UserRepository } from './users.js';

export class LoginInteractor extends Interactor<AccountAction, { users: UserRepository }> {
  readonly login = this.task(
    async ({ dispatch, signal }, credentials: Credentials) => {
      dispatch({ type: 'loading' });
      dispatch({ type: 'signedIn', user: await this.dependencies.users.login(credentials, signal) });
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
