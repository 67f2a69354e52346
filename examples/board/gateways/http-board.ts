import { fromEvent, Observable, of, startWith, switchMap } from 'rxjs';
import { type Http, HttpError } from '../../shared/http.js';
import { isExpiry } from '../features/failures.js';
import type { AccountApi, BoardApi, FeedEvent } from '../features/ports.js';

export function httpAccounts(http: Http): AccountApi {
  return {
    logIn: (team, user, signal) => http('POST', '/board/logins', { signal, body: { team, user } }),
    // With `keepalive` and no simulated latency, so that it arrives even if the user reloads or closes the tab at once.
    async logOut({ id }) {
      const request = { method: 'DELETE', keepalive: true, headers: { 'x-latency': '0' } };
      const { ok, status, statusText } = await fetch(`/api/board/logins/${encodeURIComponent(id)}`, request);
      if (!ok) throw new HttpError(status, statusText);
    },
  };
}

/** `onExpired` is called when the server does not know the login, as after its restart. */
export function httpBoard(http: Http, onExpired: () => void): BoardApi {
  async function call<T>(...request: Parameters<Http>): Promise<T> {
    try {
      return await http<T>(...request);
    } catch (error) {
      if (isExpiry(error)) onExpired();
      throw error;
    }
  }
  const card = (id: string): string => `/board/cards/${encodeURIComponent(id)}`;
  return {
    feed: (since) => whileVisible(feed(since, (signal) => call('GET', '/board/login', { signal }))),
    board: (signal) => call('GET', '/board', { signal }),
    change: (id, body, signal) => call('PATCH', card(id), { signal, body }),
    comments: (id, before, signal) => call('GET', `${card(id)}/comments?before=${before}`, { signal }),
    comment: (id, text, signal) => call('POST', `${card(id)}/comments`, { signal, body: { text } }),
    resize: (large, signal) => call('PUT', '/board/size', { signal, body: { large } }),
    hangUp: (signal) => call('DELETE', '/board/feed', { signal }),
  };
}

// Over HTTP/1.1 a browser has six connections to a host for all its tabs, so a hidden tab gives its own back.
function whileVisible(feed: Observable<FeedEvent>): Observable<FeedEvent> {
  return fromEvent(document, 'visibilitychange').pipe(
    startWith(null),
    switchMap(() => (document.hidden ? of<FeedEvent>({ type: 'disconnected' }) : feed)),
  );
}

// An EventSource reconnects after some failures, and gives up after an error status. This leaves all of them to the task.
function feed(since: number, checkLogin: (signal: AbortSignal) => Promise<unknown>): Observable<FeedEvent> {
  return new Observable((subscriber) => {
    const ended = new AbortController();
    const source = new EventSource(`/api/board/feed?since=${since}`);
    source.onopen = () => subscriber.next({ type: 'connected' });
    source.onmessage = ({ data }) => subscriber.next(JSON.parse(data));
    source.onerror = async () => {
      const wasRefused = source.readyState === EventSource.CLOSED;
      source.close();
      subscriber.next({ type: 'disconnected' });
      try {
        if (wasRefused) await checkLogin(ended.signal); // An EventSource does not tell the status.
        subscriber.error(new HttpError(0, 'The connection dropped.'));
      } catch (error) {
        subscriber.error(error);
      }
    };
    return () => {
      source.close();
      ended.abort();
    };
  });
}
