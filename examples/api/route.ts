/** What a route gets. `session` identifies one browser, so that visitors do not see each other's data. */
export interface Call {
  readonly session: string;
  readonly id: string;
  readonly query: URLSearchParams;
  readonly body: Record<string, unknown>;
}

/** Routes by method and path, such as `'GET /products/:id'`. What one returns is sent as JSON. */
export type Routes = Record<string, (call: Call) => unknown>;

/** Thrown by a route to answer with an error status. */
export class Refusal extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** Data that each browser gets its own copy of, until the server stops. */
export function perSession<T>(create: () => T): (session: string) => T {
  const all = new Map<string, T>();
  return (session) => {
    const data = all.get(session) ?? create();
    all.set(session, data);
    return data;
  };
}
