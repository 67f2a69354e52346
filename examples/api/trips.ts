import { perSession, type Routes } from './route.ts';

const tripsOf = perSession(() => new Map<string, unknown>());

export const tripRoutes: Routes = {
  'GET /trips': ({ session }) => [...tripsOf(session).values()],
  'PUT /trips/:id': ({ session, id, body }) => void tripsOf(session).set(id, body),
  'DELETE /trips/:id': ({ session, id }) => void tripsOf(session).delete(id),
};
