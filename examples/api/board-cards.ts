// What a new board starts with.
import type { Comment } from '../board/entities/board.ts';
import { type Card, type Column, columns } from '../board/entities/card.ts';
import { type User, users } from '../board/entities/user.ts';

// prettier-ignore
const starters: [Column, Card['kind'], User | null, comments: number, title: string, description: string][] = [
  ['To do', 'bug', 'Heron', 2, 'Search misses words with accents', 'A search for "cafe" should find "Café Central".'],
  ['To do', 'feature', 'Otter', 0, 'Export a trip to the calendar', 'One event for each leg, in its own time zone.'],
  ['To do', 'chore', null, 0, 'Remove the old booking form', 'Nothing links to it, and it holds back two upgrades.'],
  ['To do', 'feature', 'Heron', 1, 'Share a trip by link', 'The link is read-only, and its owner can withdraw it.'],
  ['To do', 'bug', 'Otter', 0, 'Night trains show the wrong day', 'An arrival after midnight has the date of departure.'],
  ['In progress', 'feature', 'Otter', 12, 'Keep tickets for offline use', 'A ticket has to open in a tunnel. Save each one on the device when it is bought, and remove it a day after the trip.'],
  ['In progress', 'bug', 'Heron', 3, 'The seat map jumps on rotation', 'Turning the phone scrolls back to the first coach.'],
  ['In progress', 'chore', 'Otter', 0, 'Make the timetable load faster', 'It asks for each station apart. One request will do.'],
  ['Done', 'feature', 'Heron', 4, 'Alert on a change of platform', 'One notification, at most an hour before departure.'],
  ['Done', 'bug', 'Otter', 1, 'Refunds round to whole euros', 'Amounts are kept in cents from end to end.'],
  ['Done', 'chore', 'Heron', 0, 'Check contrast in the dark theme', 'All text reaches a ratio of 4.5 to 1.'],
  ['Done', 'feature', 'Otter', 0, 'Remember recent stations', 'The last five show before anything is typed.'],
];

const remarks = [
  'I can take this one.',
  'Thanks. Shall we keep the first version small?',
  'Yes, phones first.',
  'The sketches are in the design folder.',
  'A first draft is up for review.',
  'It reads well. I left two small notes.',
  'Both are dealt with.',
  'What happens when the storage is full?',
  'We say so, and keep the next trip only.',
  'I tried it in flight mode, and it opens at once.',
  'Good. Only the clean-up is left.',
  'Then it can go out on Thursday.',
];

const cycle = <T>(choices: readonly [T, ...T[]], n: number): T => choices[n % choices.length] ?? choices[0];

export const starterCards = (): Card[] =>
  starters.map(([column, kind, assignee, comments, title, description], rank) => {
    return { id: `PF-${rank + 1}`, title, description, kind, assignee, column, rank, comments, revision: 1 };
  });

export const starterComments = (count: number): Comment[] =>
  remarks.slice(0, count).map((text, i) => ({ id: i + 1, author: cycle(users, i), text }));

/** The cards that fill a board up to 100,000. */
export const fillerCards = (revision: number): Card[] =>
  Array.from({ length: 100_000 - starters.length }, (_, i) => {
    const n = starters.length + i + 1;
    return {
      id: `PF-${n}`,
      title: `${cycle(['Check', 'Update', 'Translate', 'Review'], n)} the ${cycle(['map', 'signs', 'fares', 'timetable', 'photos'], n)} of station ${n}`,
      description: '',
      kind: cycle(['chore', 'bug', 'chore', 'feature'], n),
      assignee: cycle(users, n),
      column: cycle(columns, n),
      rank: n,
      comments: 0,
      revision,
    };
  });
