import { perSession, Refusal, type Routes } from './route.ts';

const accounts = perSession(() => ({
  names: new Map([
    ['demo', 'Demo user'],
    ['flaky', 'Patient user'],
  ]),
  outages: 0,
}));

export const loginRoutes: Routes = {
  'POST /session': ({ session, body: { username, password } }) => {
    const account = accounts(session);
    const name = account.names.get(String(username));
    if (!name || password !== 'planflow') throw new Refusal(401, 'Wrong username or password.');
    if (username === 'flaky' && account.outages++ % 2 === 0) throw new Refusal(503, 'The server is busy.');
    return { username, name };
  },
  'PUT /users/:id': ({ session, id, body: { name } }) => {
    const { names } = accounts(session);
    if (!names.has(id)) throw new Refusal(404, 'There is no such user.');
    if (typeof name !== 'string' || name.length > 40) throw new Refusal(422, 'A name has at most 40 characters.');
    names.set(id, name);
    return { username: id, name };
  },
};
