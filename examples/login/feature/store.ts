import { channel, state, Store } from 'planflow';
import type { User } from './users.js';

export type Field = 'username' | 'password' | 'name';

export type Status =
  | { readonly kind: 'idle' | 'busy' | 'saved' }
  | { readonly kind: 'failed'; readonly reason: string; readonly canRetry: boolean };

export const emptyForm: Record<Field, string> = { username: '', password: '', name: '' };

export class AccountStore extends Store {
  readonly form = state(emptyForm);
  readonly status = state<Status>({ kind: 'idle' });
  readonly user = state<User | null>(null);
  readonly commands = channel<'loginCompleted'>();
}
