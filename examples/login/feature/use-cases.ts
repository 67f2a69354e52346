import { type AnyUseCase, defineUseCase, InteractorError } from 'planflow/usecase';
import type { Credentials, User, UserRepository } from './users.js';

export type SignIn = AnyUseCase<Credentials, User>;
export type Rename = AnyUseCase<User, User>;

export function createSignIn(users: UserRepository): SignIn {
  return defineUseCase(({ username, password }: Credentials, { signal }) =>
    users.login({ username: username.trim().toLowerCase(), password }, signal),
  );
}

export function createRename(users: UserRepository): Rename {
  return defineUseCase(async (user: User, { signal }) => {
    const name = user.name.trim();
    if (!name) throw new InteractorError('Enter a name.', { code: 'invalid' });
    return users.save({ ...user, name }, signal);
  });
}
