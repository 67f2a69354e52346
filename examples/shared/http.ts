/** An answer with an error status, or with status 0, no answer at all. */
export class HttpError extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

export type Http = <T>(method: string, path: string, options: { signal?: AbortSignal; body?: unknown }) => Promise<T>;

/** A JSON client for the examples' API. */
export function createHttp(base = '/api', headers: Record<string, string> = {}): Http {
  return async (method, path, { signal, body }) => {
    // A call that is aborted at once, as StrictMode's first mount is, never leaves. Or its answer could beat the abort.
    await Promise.resolve();
    const request = { method, signal, headers, body: JSON.stringify(body) };
    const response = await fetch(base + path, request).catch((error: unknown) => {
      throw signal?.aborted ? error : new HttpError(0, 'The server cannot be reached.');
    });
    if (response.ok) return response.json();
    const problem = await response.json().catch(() => ({ message: response.statusText }));
    throw new HttpError(response.status, problem.message);
  };
}
