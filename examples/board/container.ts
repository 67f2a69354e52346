import { QueryClient } from '@tanstack/query-core';
import { Container } from 'planflow';
import { createRouter, type RouterHistory } from 'planflow/router';
import type { Login } from './entities/user.js';
import { Cards, cardsModule } from './features/cards.js';
import { Drafts, draftsModule } from './features/drafts.js';
import { Editors, editorsModule } from './features/editor.js';
import { isOutage } from './features/failures.js';
import { Filter, filterModule } from './features/filter.js';
import { Network, networkModule } from './features/network.js';
import { AccountApi, BoardApi, BoardRouter, CurrentLogin, OpenWorkspace, Queries, routes } from './features/ports.js';
import { Session, sessionModule } from './features/session.js';
import { httpAccounts, httpBoard } from './gateways/http-board.js';
import { simulatedNetwork } from './gateways/simulated-network.js';

/** The whole app but for its views. Start its `Session` before the first render, so that a saved login shows at once. */
export function createContainer(history: RouterHistory): Container {
  const app: Container = new Container()
    .provide(BoardRouter, () => createRouter(routes, history))
    .provide(Network, (c) => networkModule.build(c))
    .provide(AccountApi, (c) => httpAccounts(simulatedNetwork(c.get(Network).parts)))
    .provide(BoardApi, (c) => httpBoard(simulatedNetwork(c.get(Network).parts), c.get(Session).parts.expire))
    .provide(Drafts, (c) => draftsModule.build(c))
    .provide(Session, (c) => sessionModule.build(c))
    .provide(OpenWorkspace, () => (login) => createWorkspace(app, login));
  return app;
}

/** All that belongs to one login. Disposing it ends the requests and the feed, and lets go of the data. */
function createWorkspace(app: Container, login: Login): Container {
  const queries = {
    gcTime: Infinity, // The cache ends with the login. A timer would keep its data in memory beyond that.
    retry: (failures: number, error: Error) => failures < 2 && isOutage(error),
  };
  return app
    .child()
    .provide(CurrentLogin, () => login)
    .provide(Queries, () => new QueryClient({ defaultOptions: { queries } }))
    .provide(Cards, (c) => cardsModule.build(c))
    .provide(Editors, (c) => editorsModule.build(c))
    .provide(Filter, (c) => filterModule.build(c));
}
