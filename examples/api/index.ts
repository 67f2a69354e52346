// The examples' backend: a few JSON routes on in-memory data, served by the dev server.
import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { parse } from 'regexparam';
import { boardRoutes, serveBoardFeed } from './board.ts';
import { loginRoutes } from './login.ts';
import { newsRoutes } from './news.ts';
import { Refusal, type Routes } from './route.ts';
import { shopRoutes } from './shop.ts';
import { tripRoutes } from './trips.ts';

const routes: Routes = { ...boardRoutes, ...loginRoutes, ...newsRoutes, ...shopRoutes, ...tripRoutes };
const DEFAULT_LATENCY = 300;
const MAX_LATENCY = 10_000;

export function api(request: IncomingMessage, response: ServerResponse): void {
  const session = /\bsession=([\w-]+)/.exec(request.headers.cookie ?? '')?.[1] ?? randomUUID();
  if (serveBoardFeed(request, response, session)) return;
  const send = (status: number, body: unknown): void => {
    response.writeHead(status, { 'content-type': 'application/json', 'set-cookie': `session=${session}; Path=/` });
    response.end(JSON.stringify(body ?? null));
  };
  answer(request, session).then(
    (body) => send(200, body),
    (error: Error) => send(error instanceof Refusal ? error.status : 400, { message: error.message }),
  );
}

async function answer(request: IncomingMessage, session: string): Promise<unknown> {
  const { pathname, searchParams: query } = new URL(request.url ?? '/', 'http://localhost');
  const body = JSON.parse((await text(request)) || '{}');

  // A client may ask for a slow answer or a failure, to see how its screens take it.
  await sleep(Math.min(Number(request.headers['x-latency'] ?? DEFAULT_LATENCY), MAX_LATENCY));
  if (request.socket.destroyed) throw new Refusal(408, 'The client has gone, so nothing was done.');
  if (request.headers['x-fail']) throw new Refusal(503, 'The server failed, as asked.');

  for (const [route, handle] of Object.entries(routes)) {
    const [method, path = ''] = route.split(' ');
    const match = method === request.method && parse(path).pattern.exec(pathname);
    if (match) return handle({ session, query, body, id: decodeURIComponent(match[1] ?? '') });
  }
  throw new Refusal(404, `No route for ${request.method} ${pathname}.`);
}
