import { Observable } from 'rxjs';
import { type Http, HttpError } from '../../shared/http.js';
import type { AccountApi, BoardApi, FeedEvent } from '../features/ports.js';

export function httpAccounts(http: Http): AccountApi {
  return {
    logIn: (team, user, signal) => http('POST', '/board/logins', { signal, body: { team, user } }),
    logOut: ({ id }, signal) => http('DELETE', `/board/logins/${encodeURIComponent(id)}`, { signal }),
  };
}

/** `onExpired` is called when the server does not know the login, as after its restart. */
export function httpBoard(http: Http, onExpired: () => void): BoardApi {
  async function call<T>(...request: Parameters<Http>): Promise<T> {
    try {
      return await http<T>(...request);
    } catch (error) {
      if (error instanceof HttpError && error.status === 401) onExpired();
      throw error;
    }
  }
  const card = (id: string): string => `/board/cards/${encodeURIComponent(id)}`;
  return {
    feed,
    board: (signal) => call('GET', '/board', { signal }),
    change: (id, body, signal) => call('PATCH', card(id), { signal, body }),
    comments: (id, before, signal) => call('GET', `${card(id)}/comments?before=${before}`, { signal }),
    comment: (id, text, signal) => call('POST', `${card(id)}/comments`, { signal, body: { text } }),
    resize: (large, signal) => call('PUT', '/board/size', { signal, body: { large } }),
    hangUp: (signal) => call('DELETE', '/board/feed', { signal }),
  };
}

// An EventSource reconnects after some failures, and gives up after an error status. This leaves all of them to the task.
function feed(since: number): Observable<FeedEvent> {
  return new Observable((subscriber) => {
    const source = new EventSource(`/api/board/feed?since=${since}`);
    source.onopen = () => subscriber.next({ type: 'connected' });
    source.onmessage = ({ data }) => subscriber.next(JSON.parse(data));
    source.onerror = () => {
      subscriber.next({ type: 'disconnected' });
      subscriber.error(new HttpError(0, 'The connection dropped.'));
    };
    return () => source.close();
  });
}
