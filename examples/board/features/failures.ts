import { HttpError } from '../../shared/http.js';

/** Whether the server failed or was out of reach. Anything else is a refusal, which asking again would not change. */
export const isOutage = (error: unknown): boolean =>
  error instanceof HttpError && (error.status === 0 || error.status >= 500);
