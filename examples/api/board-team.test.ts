import { byRank } from '../board/entities/card.js';
import { Team } from './board-team.js';

test('cards that ask for the same rank keep a gap between them', () => {
  const team = new Team();
  for (const id of ['PF-6', 'PF-7', 'PF-8']) team.change('Otter', id, { column: 'To do', rank: -0.5 });
  team.change('Otter', 'PF-6', { title: 'Stays where it is' });

  const top = team.board().cards.toSorted(byRank).slice(0, 4);
  expect(top.map(({ id }) => id)).toEqual(['PF-6', 'PF-8', 'PF-7', 'PF-1']);
  expect(new Set(top.map(({ rank }) => rank)).size).toBe(4);
});
