import { HttpError } from '../../shared/http.js';

/** Whether the server failed or was out of reach. Anything else is a refusal, which asking again would not change. */
export const isOutage = (error: unknown): boolean =>
  error instanceof HttpError && (error.status === 0 || error.status >= 500);

/** Whether the server does not know the login, as after its restart. */
export const isExpiry = (error: unknown): boolean => error instanceof HttpError && error.status === 401;

/** What the user is told when a request has failed. */
export const setbacks = {
  change: (id: string) => `${id} was not changed.`,
  comment: (id: string) => `Your comment on ${id} failed.`,
  resize: 'The board kept its size.',
  hangUp: 'The connection was not dropped.',
};
