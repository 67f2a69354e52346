import { defineModule } from 'planflow';
import { inspect } from '../../shared/inspect.js';
import { LoginInteractor } from './login-interactor.js';
import { AccountPresenter } from './presenter.js';
import { type ProfileAction, ProfileInteractor } from './profile-interactor.js';
import { AccountStore } from './store.js';
import { type AccountAction, accountTranslator } from './translator.js';
import { createRename, createSignIn } from './use-cases.js';
import { UserRepository } from './users.js';

export interface Account {
  readonly presenter: AccountPresenter;
  readonly login: LoginInteractor;
  readonly profile: ProfileInteractor;
}

export const accountModule = defineModule((scope): Account => {
  const users = scope.get(UserRepository);
  const presenter = new AccountPresenter(new AccountStore(), accountTranslator);
  inspect(scope, 'Account', presenter);
  return {
    presenter,
    login: scope.own(new LoginInteractor(presenter.asDispatcher(), { signIn: createSignIn(users) })),
    profile: scope.own(
      new ProfileInteractor(presenter.asDispatcher().map(fromProfile), { rename: createRename(users) }),
    ),
  };
});

function fromProfile(action: ProfileAction): AccountAction {
  switch (action.type) {
    case 'nameEdited':
      return { type: 'edited', field: 'name', text: action.name };
    case 'renaming':
      return { type: 'loading' };
    case 'renamed':
      return { type: 'saved', user: action.user };
    case 'renameFailed':
      return { type: 'failed', reason: action.reason, canRetry: true };
    case 'left':
      return { type: 'signedOut' };
  }
}
