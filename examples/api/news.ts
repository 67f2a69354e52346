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

export const newsRoutes: Routes = { 'GET /articles': () => articles };
