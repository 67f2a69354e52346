import { Container } from 'planflow';
import { createRouter, memoryHistory, type RouterHistory } from 'planflow/router';
import type { Http } from '../shared/http.js';
import { NewsRepository, NewsRouter, routes } from './news.js';
import { ReaderRepository } from './reader.js';

interface ReaderJson {
  name: string;
  email: string;
  since: string;
  topics: string[];
  visits: Record<string, number>;
  cardNumber: string;
}

/** On a server, each request makes its own. */
export function createContainer(http: Http, history: RouterHistory = memoryHistory()): Container {
  return new Container()
    .provide(NewsRouter, () => createRouter(routes, history))
    .provide(NewsRepository, () => ({ latest: (signal) => http('GET', '/articles', { signal }) }))
    .provide(ReaderRepository, () => ({
      subscribe: (signal) => http('POST', '/newsletter', { signal }),
      async find(signal) {
        const { name, email, since, topics, visits, cardNumber } = await http<ReaderJson>('GET', '/reader', { signal });
        const profile = {
          name,
          since: new Date(since),
          topics: new Set(topics),
          visits: new Map(Object.entries(visits)),
          cardNumber: BigInt(cardNumber),
        };
        return { profile, email };
      },
    }));
}
