// Who is logged in, in all tabs. Each login gets a container of its own, which ends with it.
import {
  type Container,
  createTranslator,
  defineModule,
  derive,
  Interactor,
  Presenter,
  state,
  Store,
  token,
} from 'planflow';
import { persist } from 'planflow/persist';
import { z } from 'zod';
import { messageOf } from '../../shared/errors.js';
import { type Login, type User, users } from '../entities/user.js';
import { Drafts } from './drafts.js';
import { AccountApi, BoardRouter, OpenWorkspace } from './ports.js';

type SessionAction = { type: 'cleared' } | { type: 'loggedIn'; login: Login } | { type: 'refused'; reason: string };

class SessionStore extends Store {
  readonly login = state<Login | null>(null);
  readonly problem = state('');
}

const translator = createTranslator<SessionAction, SessionStore>({
  cleared: (_, { problem }) => problem.next(''),
  loggedIn: (action, { login }) => login.next(action.login),
  refused: ({ reason }, { problem }) => problem.next(reason),
});

class SessionInteractor extends Interactor<SessionAction, AccountApi> {
  readonly logIn = this.task(
    async ({ dispatch, signal }, team: string, user: User) => {
      dispatch({ type: 'cleared' });
      dispatch({ type: 'loggedIn', login: await this.dependencies.logIn(team, user, signal) });
    },
    { concurrency: 'drop', onError: (error) => ({ type: 'refused', reason: messageOf(error) }) },
  );

  readonly revoke = this.task((_, login: Login) => this.dependencies.logOut(login), {
    retry: { times: 5 },
    onError: () => null,
  });
}

const schema = z.object({ id: z.string(), team: z.string(), user: z.enum(users) }).nullable();

export const sessionModule = defineModule((scope) => {
  const router = scope.get(BoardRouter);
  const openWorkspace = scope.get(OpenWorkspace);
  const drafts = scope.use(scope.get(Drafts));
  const store = new SessionStore();
  const presenter = new Presenter(store, translator);
  const interactor = scope.own(new SessionInteractor(presenter, scope.get(AccountApi)));
  const saved = persist(store.login, { key: 'board:login', scope, schema });

  // This follows the state and not the button, so it also serves a login or a logout in another tab.
  const workspace = state<{ id: string; container: Container } | null>(null);
  scope.on(presenter.store.login, (login) => {
    const previous = workspace.value;
    if (login?.id === previous?.id) return;
    previous?.container.dispose();
    workspace.next(login && { id: login.id, container: openWorkspace(login) });
    if (login) presenter.dispatch({ type: 'cleared' });
    if (previous) router.replace('board'); // The address may hold what the user searched for.
  });
  scope.onStart(() => () => {
    workspace.value?.container.dispose();
    workspace.next(null);
  });

  async function logOut() {
    const login = presenter.store.login.value;
    await Promise.all([saved.reset(), drafts.reset(), login && interactor.revoke(login)]);
  }

  return {
    workspace: derive(workspace, (current) => current),
    form: derive([interactor.logIn.running, presenter.store.problem], (busy, problem) => ({ users, busy, problem })),
    logIn: interactor.logIn,
    logOut,
    expire() {
      presenter.dispatch({ type: 'refused', reason: 'Your login has expired. Log in again.' });
      return logOut();
    },
  };
});

export const Session = token<ReturnType<typeof sessionModule.build>>('Session');
