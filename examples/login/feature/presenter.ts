import { derive, Presenter } from 'planflow';
import type { AccountStore } from './store.js';
import type { AccountAction } from './translator.js';

export class AccountPresenter extends Presenter<AccountAction, AccountStore> {
  readonly commands = this.store.commands;

  readonly login = derive([this.store.form, this.store.status], ({ username, password }, status) => ({
    credentials: { username, password },
    submit:
      status.kind === 'busy' ? 'Signing in…' : status.kind === 'failed' && status.canRetry ? 'Try again' : 'Sign in',
    problem: status.kind === 'failed' ? status.reason : '',
  }));

  /** `null` while nobody is signed in. */
  readonly profile = derive(
    [this.store.user, this.store.form, this.store.status],
    (user, { name }, status) =>
      user && {
        greeting: `Hello, ${user.name}`,
        draft: { username: user.username, name },
        submit: status.kind === 'busy' ? 'Saving…' : 'Save',
        notice: status.kind === 'saved' ? 'Saved.' : '',
        problem: status.kind === 'failed' ? status.reason : '',
      },
  );
}
