// What the features need from outside. The container provides each.
import type { QueryClient } from '@tanstack/query-core';
import { type Container, token } from 'planflow';
import type { Router } from 'planflow/router';
import type { Observable } from 'rxjs';
import type { Board, CommentPage, News } from '../entities/board.js';
import type { Card, CardChanges } from '../entities/card.js';
import type { Login, User } from '../entities/user.js';

export const routes = { board: '/', card: '/cards/:id' } as const;
export type BoardRouter = Router<typeof routes>;
export const BoardRouter = token<BoardRouter>('BoardRouter');

export interface AccountApi {
  logIn(team: string, user: User, signal: AbortSignal): Promise<Login>;
  /** It takes no signal, since it has to arrive even if the page closes. */
  logOut(login: Login): Promise<void>;
}
export const AccountApi = token<AccountApi>('AccountApi');

export type FeedEvent = News | { type: 'connected' | 'disconnected' };

export interface BoardApi {
  board(signal: AbortSignal): Promise<Board>;
  /** All that has happened since that revision, and then all that happens. It fails when the connection drops. */
  feed(since: number): Observable<FeedEvent>;
  change(id: string, changes: CardChanges, signal: AbortSignal): Promise<Card>;
  comments(id: string, before: number, signal: AbortSignal): Promise<CommentPage>;
  comment(id: string, text: string, signal: AbortSignal): Promise<Card>;
  /** For the demo's switches. */
  resize(large: boolean, signal: AbortSignal): Promise<void>;
  hangUp(signal: AbortSignal): Promise<void>;
}
export const BoardApi = token<BoardApi>('BoardApi');

/** Makes the container of one login. */
export const OpenWorkspace = token<(login: Login) => Container>('OpenWorkspace');

// Only such a container has these.
export const CurrentLogin = token<Login>('CurrentLogin');
export const Queries = token<QueryClient>('Queries');
