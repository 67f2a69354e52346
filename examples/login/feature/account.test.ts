import { Container } from 'planflow';
import { testPresenter } from 'planflow/testing';
import { accountModule } from './account.js';
import { UserRepository } from './users.js';

const user = { username: 'demo', name: 'Demo user' };
const users: UserRepository = { login: async () => user, save: async (changed) => changed };

function setUp({ exhaustive = true } = {}) {
  const container = new Container().provide(UserRepository, () => users);
  const { presenter, login, profile } = accountModule.build(container).parts;
  return { presenter, login, profile, flow: testPresenter(presenter, { interactors: [login, profile], exhaustive }) };
}

test('signs in and renames', async () => {
  const { presenter, login, profile, flow } = setUp();

  login.login({ username: 'demo', password: 'planflow' });
  await flow.receive('loading', (state) => (state.status = { kind: 'busy' }));
  await flow.receive({ type: 'signedIn', user }, (state) => {
    state.user = user;
    state.form.name = 'Demo user';
    state.status = { kind: 'idle' };
  });
  flow.expectEvent(presenter.commands, 'loginCompleted');

  profile.rename({ ...user, name: ' Me ' });
  await flow.receive('loading', (state) => (state.status = { kind: 'busy' }));
  await flow.receive('saved', (state) => {
    state.user = { username: 'demo', name: 'Me' };
    state.status = { kind: 'saved' };
  });

  await flow.finish();
});

test('refuses an empty name', async () => {
  const { profile, flow } = setUp({ exhaustive: false });

  profile.rename({ ...user, name: ' ' });

  await flow.receive({ type: 'failed', reason: 'Enter a name.', canRetry: true });
  await flow.finish();
});

test('a save that answers after signing out changes nothing', async () => {
  const { profile, flow } = setUp();

  profile.rename(user);
  profile.signOut();

  await flow.receive('loading', (state) => (state.status = { kind: 'busy' }));
  await flow.receive('signedOut', (state) => (state.status = { kind: 'idle' }));
  await flow.finish();
});
