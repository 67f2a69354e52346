import type { Routes } from './route.ts';

const articles = [
  {
    id: 'bridge',
    title: 'The old footbridge reopens',
    body: 'After a winter of repairs, the bridge takes walkers and bicycles again from Monday.',
  },
  {
    id: 'library',
    title: 'The library stays open late',
    body: 'The reading room now closes at ten on weekdays, for a trial of six months.',
  },
  {
    id: 'otters',
    title: 'Otters return to the river',
    body: 'A wildlife camera below the weir has filmed two adults and a pup.',
  },
];

const profileOf = (session: string) => ({
  name: `Reader ${session.slice(0, 8)}`,
  email: `${session}@example.com`,
  since: '2024-03-09T08:00:00.000Z',
  topics: ['nature', 'transport'],
  visits: { bridge: 2, otters: 5 },
  cardNumber: '90071992547409931',
});

export const newsRoutes: Routes = {
  'GET /articles': () => articles,
  'GET /reader': ({ session }) => profileOf(session),
  'POST /newsletter': () => true,
};

/** The same routes, for a framework that has a server of its own. It gives `undefined` if none matches. */
export function answerNews(method: string, path: string, session = 'guest'): unknown {
  return newsRoutes[`${method} ${path}`]?.({ session, id: '', query: new URLSearchParams(), body: {} });
}
