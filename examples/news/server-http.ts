import { createHttp, type Http } from '../shared/http.js';

/** The API as a server reaches it, for the user with this cookie. By default it is the app's own. */
export function createServerHttp(cookie: string): Http {
  return createHttp(process.env.NEWS_API ?? `http://127.0.0.1:${process.env.PORT ?? 3000}/api`, { cookie });
}
