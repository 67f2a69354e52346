import { HttpError } from '../../shared/http.js';
import { card, openApp } from '../test-support.js';
import { cardPageModule } from './card-page.js';
import { Queries } from './ports.js';

const pass = (ms = 0) => jest.advanceTimersByTimeAsync(ms);

async function openBoard(url?) {
  const app = await openApp(url);
  await pass();
  return app;
}

async function openCard(id) {
  const app = await openBoard(`/cards/${id}`);
  const page = cardPageModule.build(app.workspace, id);
  page.start();
  return { ...app, ...page.parts, leave: () => page.stop() };
}

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

describe('the board', () => {
  test('a step moves a card by one place, and does nothing at an edge', async () => {
    const { board, layout, writes } = await openBoard();
    board.step('a', 'up');
    board.step('a', 'left');
    board.step('b', 'down');
    board.step('c', 'right');
    expect(writes).toEqual([]);

    board.step('a', 'down');
    expect(layout()).toEqual(['ba', '', 'c']);
    board.step('a', 'right');
    board.step('a', 'right');
    expect(layout()).toEqual(['b', '', 'ac']);
  });

  test('a refused move goes back, with a notice', async () => {
    const { board, layout, writes } = await openBoard();
    board.drop('b', 2, 1);
    expect(layout()).toEqual(['a', '', 'cb']);
    writes[0].refuse(new HttpError(403, 'Not yours.'));
    await pass();

    expect(layout()).toEqual(['ab', '', 'c']);
    expect(board.notices.all.value).toEqual([{ what: 'b was not changed.', reason: 'Not yours.' }]);
  });

  test('a search shows at once, and reaches the URL and the columns after a pause', async () => {
    const { board, layout, router } = await openBoard('/?assignee=Heron');
    expect(layout()).toEqual(['b', '', '']);
    board.filter.assignTo('');
    board.filter.search('x');
    await pass(199);
    board.filter.search('card C');
    await pass(199);
    expect([board.filter.viewModel.value.text, router.current.value.query]).toEqual(['card C', {}]);

    await pass(1);
    expect([board.filter.viewModel.value.text, router.current.value.query]).toEqual(['card C', { q: 'card C' }]);
    expect(layout()).toEqual(['', '', 'c']);
  });

  test('loads again when it is outdated, and follows from there', async () => {
    const { api, feeds, layout } = await openBoard();
    api.board = async () => ({ revision: 5, large: true, cards: [card('z', 'Done')] });
    feeds[0].client.next({ type: 'outdated' });
    await pass();

    expect(layout()).toEqual(['', '', 'z']);
    expect(feeds.map(({ since, client }) => [since, client.closed])).toEqual([
      [1, true],
      [5, false],
    ]);
  });
});

describe("a card's page", () => {
  test('sends only a valid form, and brings it back on a refusal', async () => {
    const { editor, viewModel, writes } = await openCard('a');
    editor.type({ title: ' ' });
    editor.submit();
    expect([editor.form.value.problems.title, writes]).toEqual(['A card needs a title.', []]);

    editor.type({ title: 'Taken' });
    editor.submit();
    expect([editor.form.value, viewModel.value.card.title, writes[0].sent]).toEqual([
      null,
      'Taken',
      { title: 'Taken' },
    ]);
    writes[0].refuse(new HttpError(409, 'Taken.'));
    await pass();
    expect([editor.form.value.values.title, viewModel.value.card.title]).toEqual(['Taken', 'Card a']);
  });

  test('an edit and a comment go on after the page is left', async () => {
    const { editor, comments, leave, board, writes } = await openCard('a');
    editor.type({ title: 'New' });
    editor.submit();
    comments.type('Hello');
    comments.send();
    leave();
    writes[1].answer(card('a', 'To do', { comments: 1, revision: 2 }));
    await pass();

    expect(board.tile('a').value).toMatchObject({ title: 'New', comments: 1, saving: true });
    expect(comments.form.value.text).toBe('');
  });

  test('keeps a draft that failed, or that grew while it was sent', async () => {
    const { comments, writes } = await openCard('a');
    comments.type('Hello');
    comments.send();
    writes[0].refuse(new HttpError(503, 'Busy.'));
    await pass(10_000);
    expect([comments.form.value.text, writes.length]).toEqual(['Hello', 1]);

    comments.send();
    comments.type('Hello again');
    writes[1].answer(card('a', 'To do', { comments: 1, revision: 2 }));
    await pass();
    expect(comments.form.value.text).toBe('Hello again');
  });

  test('shows a comment that was written while the first page was under way', async () => {
    const { api, comments, feeds } = await openCard('a');
    api.comments = () => new Promise(() => {});
    comments.list.subscribe();
    api.comments = async () => ({ comments: [{ id: 1, author: 'Heron', text: 'Hi' }], next: null });
    feeds[0].client.next({ type: 'updated', card: card('a', 'To do', { comments: 1, revision: 2 }) });
    await pass();

    expect(comments.list.value.comments).toMatchObject([{ text: 'Hi' }]);
  });
});

test('a logout ends all work, and the next login starts from nothing', async () => {
  const { session, workspace, board, comments, leave, writes, feeds, router } = await openCard('a');
  const client = workspace.get(Queries);
  const view = comments.list.subscribe();
  comments.type('A secret');
  board.filter.search('a secret');
  board.step('a', 'right');

  await session.logOut();
  view.unsubscribe();
  leave();
  await pass();
  expect([writes[0].signal.aborted, feeds[0].client.closed, jest.getTimerCount()]).toEqual([true, true, 0]);
  expect([session.workspace.value, comments.form.value.text]).toEqual([null, '']);
  expect(router.current.value).toEqual({ name: 'board', params: {}, query: {} });

  await session.logIn('Team', 'Heron');
  expect(session.workspace.value.container.get(Queries)).not.toBe(client);
});
