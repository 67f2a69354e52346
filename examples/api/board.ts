import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { concat, Subject, takeUntil } from 'rxjs';
import { z } from 'zod';
import { columns } from '../board/entities/card.ts';
import { type Login, users } from '../board/entities/user.ts';
import { Team } from './board-team.ts';
import { perSession, Refusal, type Routes } from './route.ts';

const teamNamed = perSession(() => new Team());

/** Who is logged in, for each browser. `hangUp` ends that login's feeds. */
const visits = new Map<string, { login: Login; team: Team; hangUp: Subject<void> }>();

function visitOf(session: string) {
  const visit = visits.get(session);
  if (!visit) throw new Refusal(401, 'Log in first.');
  return visit;
}

function read<T>(schema: z.ZodType<T>, body: unknown): T {
  const { data, error } = schema.safeParse(body);
  if (error) throw new Refusal(422, error.issues.map(({ message }) => message).join(' '));
  return data;
}

const credentials = z.object({ team: z.string().trim().min(1, 'Name a team.'), user: z.enum(users) });
const changes = z
  .object({
    title: z.string().trim(),
    description: z.string(),
    assignee: z.enum(users).nullable(),
    column: z.enum(columns),
    rank: z.number(),
  })
  .partial();

export const boardRoutes: Routes = {
  'POST /board/logins': ({ session, body }) => {
    const login = { id: randomUUID(), ...read(credentials, body) };
    visits.get(session)?.hangUp.next();
    visits.set(session, { login, team: teamNamed(login.team), hangUp: new Subject() });
    return login;
  },
  // By id, so that a logout that arrives late does not end the next login.
  'DELETE /board/logins/:id': ({ session, id }) => {
    if (visits.get(session)?.login.id !== id) return;
    visitOf(session).hangUp.next();
    visits.delete(session);
  },
  'GET /board/login': ({ session }) => visitOf(session).login,
  'GET /board': ({ session }) => visitOf(session).team.board(),
  'PUT /board/size': ({ session, body }) => visitOf(session).team.resize(body.large === true),
  'DELETE /board/feed': ({ session }) => visitOf(session).hangUp.next(),
  'PATCH /board/cards/:id': ({ session, id, body }) => {
    const { team, login } = visitOf(session);
    return team.change(login.user, id, read(changes, body));
  },
  'GET /board/cards/:id/comments': ({ session, id, query }) =>
    visitOf(session).team.comments(id, Number(query.get('before') ?? Infinity)),
  'POST /board/cards/:id/comments': ({ session, id, body }) => {
    const { team, login } = visitOf(session);
    return team.comment(login.user, id, read(z.string(), body.text));
  },
};

/** Answers `GET /board/feed?since=revision` with server-sent events, and tells whether the request was that. */
export function serveBoardFeed(request: IncomingMessage, response: ServerResponse, session: string): boolean {
  const [path, search] = (request.url ?? '').split('?');
  if (request.method !== 'GET' || path !== '/board/feed') return false;
  const visit = visits.get(session);
  if (!visit) {
    response.writeHead(401).end();
    return true;
  }
  response.writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-store' }).flushHeaders();
  const missed = visit.team.newsSince(Number(new URLSearchParams(search).get('since')));
  const feed = concat(missed, visit.team.news)
    .pipe(takeUntil(visit.hangUp))
    .subscribe({ next: (news) => response.write(`data: ${JSON.stringify(news)}\n\n`), complete: () => response.end() });
  response.on('close', () => feed.unsubscribe());
  return true;
}
