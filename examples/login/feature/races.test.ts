import { Container } from 'planflow';
import { explore, type ExploreContext } from 'planflow/testing';
import { accountModule } from './account.js';
import { UserRepository } from './users.js';

function setUp(remote: ExploreContext['remote'], { canFail = false } = {}) {
  const server = { name: 'Demo user' };
  const users: UserRepository = {
    login: remote('login', ({ username }) => ({ username, name: server.name }), { canFail }),
    save: remote('save', (user) => ((server.name = user.name), user), { canFail }),
  };
  const { presenter, login, profile } = accountModule.build(new Container().provide(UserRepository, () => users)).parts;
  return {
    server,
    store: presenter.store,
    signIn: (username = 'demo') => login.login({ username, password: 'planflow' }),
    rename: (name: string) => presenter.profile.value && profile.rename({ ...presenter.profile.value.draft, name }),
    signOut: () => profile.signOut(),
  };
}

test('of two names, the later is saved and shown', () =>
  explore(async ({ remote, play }) => {
    const { server, store, signIn, rename } = setUp(remote);
    await signIn();

    await play(
      () => rename('Ann'),
      () => rename('Anna'),
    );

    expect([server.name, store.user.value.name, store.status.value.kind]).toEqual(['Anna', 'Anna', 'saved']);
  }));

test('whichever saves fail, the name that shows is the one that is saved', () =>
  explore(async ({ remote, play }) => {
    const { server, store, signIn, rename } = setUp(remote, { canFail: true });
    await signIn();

    await play(
      () => rename('Ann'),
      () => rename('Anna'),
    );

    expect(store.user.value.name).toBe(server.name);
    expect(store.status.value.kind).not.toBe('busy');
  }));

test("one user's save never shows to the next", () =>
  explore(async ({ remote, play }) => {
    const { store, signIn, rename, signOut } = setUp(remote, { canFail: true });
    await signIn();

    await play(
      () => rename('Ann'),
      signOut,
      () => signIn('other'),
    );

    expect([store.user.value?.username, store.status.value.kind]).toEqual(
      store.user.value ? ['other', 'idle'] : [undefined, 'failed'],
    );
  }));
