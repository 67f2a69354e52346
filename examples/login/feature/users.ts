import { token } from 'planflow';
import type { Http } from '../../shared/http.js';

export interface User {
  readonly username: string;
  readonly name: string;
}

export interface Credentials {
  readonly username: string;
  readonly password: string;
}

export interface UserRepository {
  login(credentials: Credentials, signal: AbortSignal): Promise<User>;
  save(user: User, signal: AbortSignal): Promise<User>;
}

export const UserRepository = token<UserRepository>('UserRepository');

export function httpUsers(http: Http): UserRepository {
  return {
    login: (body, signal) => http('POST', '/session', { body, signal }),
    save: (body, signal) => http('PUT', `/users/${encodeURIComponent(body.username)}`, { body, signal }),
  };
}
