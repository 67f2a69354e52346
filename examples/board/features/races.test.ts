import { QueryClient } from '@tanstack/query-core';
import { Container } from 'planflow';
import { explore, type ExploreContext } from 'planflow/testing';
import { concat, concatMap, first } from 'rxjs';
import { Team } from '../../api/board-team.js';
import { Cards, cardsModule } from './cards.js';
import { commentsModule } from './comments.js';
import { Drafts, draftsModule } from './drafts.js';
import { BoardApi, Queries } from './ports.js';

const [{ id }] = new Team().board().cards;

/** Otter's cards, on the demo's own server. `apiOf` gives the calls that the scenario makes. */
function setUp(remote: ExploreContext['remote'], apiOf: (team: Team) => Partial<BoardApi>) {
  const team = new Team();
  // The feed keeps its order, and each piece of news takes its time.
  const deliver = remote('news', (news) => news);
  const api = {
    board: remote('board', () => team.board()),
    feed: (since) => concat(team.newsSince(since), team.news).pipe(concatMap((news) => deliver(news))),
    ...apiOf(team),
  };
  const container = new Container()
    .provide(BoardApi, () => api)
    .provide(Queries, () => new QueryClient({ defaultOptions: { queries: { gcTime: Infinity } } }))
    .provide(Drafts, (c) => draftsModule.build(c))
    .provide(Cards, (c) => cardsModule.build(c));
  const cards = container.get(Cards);
  const expectInStep = () => expect(cards.parts.store.cards.all.value).toEqual(team.board().cards);
  return { ...cards.parts, team, container, start: () => cards.start(), expectInStep };
}

const changes = (remote) => (team) => ({
  change: remote('change', (id, changes) => team.change('Otter', id, changes), { canFail: true }),
});

test('news during the first load is not missed', () =>
  explore(async ({ remote, play }) => {
    const { start, team, expectInStep } = setUp(remote, () => ({}));

    await play(
      start,
      () => team.change('Heron', id, { title: 'One' }),
      () => team.change('Heron', id, { title: 'Two' }),
    );

    expectInStep();
  }));

test("a move and another user's edit of the card both show", () =>
  explore(async ({ remote, play }) => {
    const { start, team, interactor, expectInStep } = setUp(remote, changes(remote));
    start();

    await play(
      () => interactor.change(id, { column: 'In progress' }),
      () => team.change('Heron', id, { title: 'Theirs' }),
    );

    expectInStep();
  }));

test('a reload undoes no move', () =>
  explore(async ({ remote, play }) => {
    const { start, query, interactor, expectInStep } = setUp(remote, changes(remote));
    start();

    await play(() => {
      query.value.refetch();
      interactor.change(id, { column: 'In progress' });
    });

    expectInStep();
  }));

test("a comment that comes while the app opens on a card's page is listed", () =>
  explore(async ({ remote, play }) => {
    const { team, container, store } = setUp(remote, (team) => ({
      comments: remote('comments', (id, before) => team.comments(id, before)),
    }));
    const page = commentsModule.build(container, id);
    // As in the views, the list shows once the card does.
    store.cards
      .item(id)
      .pipe(first(Boolean))
      .subscribe(() => page.parts.list.subscribe());

    await play(
      () => page.start(),
      () => team.comment('Heron', id, 'Hello'),
    );

    expect(page.parts.list.value.comments[0]?.text).toBe('Hello');
  }));
