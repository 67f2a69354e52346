// What the features' tests share: a few cards, and the whole app on a server that a test plays by hand.
import { memoryHistory } from 'planflow/router';
import { Observable, type Subscriber } from 'rxjs';
import { createContainer } from './container.js';
import type { Card, Column } from './entities/card.js';
import { boardModule } from './features/board.js';
import { AccountApi, BoardApi, BoardRouter, type FeedEvent } from './features/ports.js';
import { Session } from './features/session.js';

export function card(id: string, column: Column, more?: Partial<Card>): Card {
  const rest = { description: '', assignee: null, rank: id.charCodeAt(0), comments: 0, revision: 1 };
  return { id, column, title: `Card ${id}`, kind: 'bug', ...rest, ...more };
}

export const cards = [card('a', 'To do'), card('b', 'To do', { assignee: 'Heron' }), card('c', 'Done')];

/** Each write waits in `writes` until the test answers it. `feeds` has each connection that was opened. */
export function fakeServer() {
  const writes: { sent: unknown; signal: AbortSignal; answer(card: Card): void; refuse(error: Error): void }[] = [];
  const feeds: { since: number; client: Subscriber<FeedEvent> }[] = [];
  const write = (_id: string, sent: unknown, signal: AbortSignal) =>
    new Promise<Card>((answer, refuse) => writes.push({ sent, signal, answer, refuse }));
  const api: BoardApi = {
    board: async () => ({ revision: 1, large: false, cards }),
    feed: (since) => new Observable((client) => void feeds.push({ since, client })),
    change: write,
    comment: write,
    comments: async () => ({ comments: [], next: null }),
    resize: async () => {},
    hangUp: async () => {},
  };
  return { api, writes, feeds };
}

/** Logs in, and starts the board as its view would. The board loads once the test lets time pass. */
export async function openApp(url = '/', overrides?: Partial<BoardApi>) {
  const server = fakeServer();
  Object.assign(server.api, overrides);
  const accounts: AccountApi = { logIn: async (team, user) => ({ id: user, team, user }), logOut: async () => {} };
  const app = createContainer(memoryHistory(url))
    .provide(BoardApi, () => server.api)
    .provide(AccountApi, () => accounts);
  const session = app.get(Session);
  session.start();
  await session.parts.logIn('Team', 'Otter');
  const workspace = session.parts.workspace.value?.container;
  const board = boardModule.build(workspace);
  board.start();
  const layout = () => board.parts.columns.map(({ viewModel }) => viewModel.value.ids.join(''));
  return { ...server, session: session.parts, router: app.get(BoardRouter), workspace, board: board.parts, layout };
}
