import { once } from 'node:events';
import { createServer } from 'node:http';
import { answerNews } from '../../examples/api/news.js';

/** The news API, with a log of its calls. `before` may hold an answer back, or throw to fail it. */
export async function startBackend() {
  const fresh = () => ({ calls: [], articles: answerNews('GET', '/articles'), before: async (_call) => {} });
  const backend = { ...fresh(), reset: () => Object.assign(backend, fresh()) };

  const server = createServer(async ({ method, url, headers }, response) => {
    const call = `${headers['x-browser'] ? 'browser' : 'server'} ${url}`;
    const session = /\bsession=([\w-]+)/.exec(headers.cookie ?? '')?.[1];
    backend.calls.push(call);
    try {
      await backend.before(call);
      response.end(JSON.stringify(url === '/articles' ? backend.articles : answerNews(method, url, session)));
    } catch ({ message }) {
      response.writeHead(503).end(JSON.stringify({ message }));
    }
  });
  server.keepAliveTimeout = 0; // Or it could close an idle connection just as a client uses it again.
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(backend, {
    url: `http://127.0.0.1:${server.address().port}`,
    close: () => server.close().closeAllConnections(),
  });
}
