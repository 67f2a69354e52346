import { Subject } from 'rxjs';
import type { Board, Comment, CommentPage, News } from '../board/entities/board.ts';
import { byRank, type Card, type CardChanges, problemsOf, rankBetween } from '../board/entities/card.ts';
import type { User } from '../board/entities/user.ts';
import { fillerCards, starterCards, starterComments } from './board-cards.ts';
import { Refusal } from './route.ts';

const PAGE_SIZE = 5;

/** One team's board, and its rules. */
export class Team {
  readonly news = new Subject<News>();
  readonly #cards = new Map(starterCards().map((card) => [card.id, card]));
  readonly #comments = new Map<string, Comment[]>();
  #fillers: string[] = [];
  #revision = 1;
  #resizedAt = 0;

  board(): Board {
    return { revision: this.#revision, large: this.#fillers.length > 0, cards: [...this.#cards.values()] };
  }

  /** What a client has missed that knows the board up to `revision`, oldest first. */
  newsSince(revision: number): News[] {
    if (revision < this.#resizedAt) return [{ type: 'outdated' }];
    const changed = [...this.#cards.values()].filter((card) => card.revision > revision);
    return changed.sort((a, b) => a.revision - b.revision).map((card) => ({ type: 'updated', card }));
  }

  change(user: User, id: string, changes: CardChanges): Card {
    const before = this.#find(id);
    const card = { ...before, ...changes };
    const problem = Object.values(problemsOf(card)).find(Boolean);
    if (problem) throw new Refusal(422, problem);
    if (card.column === 'Done' && before.column !== 'Done' && card.assignee && card.assignee !== user) {
      throw new Refusal(403, `Only ${card.assignee} can finish it.`);
    }
    const twin = card.title !== before.title && [...this.#cards.values()].find(({ title }) => title === card.title);
    if (twin) throw new Refusal(409, `${twin.id} already has that title.`);
    return this.#save({ ...card, rank: this.#freeRank(card) });
  }

  comments(id: string, before: number): CommentPage {
    const older = this.#commentsOn(id).filter((comment) => comment.id < before);
    const comments = older.slice(-PAGE_SIZE);
    return { comments: comments.toReversed(), next: older.length > PAGE_SIZE ? (comments[0]?.id ?? null) : null };
  }

  comment(author: User, id: string, text: string): Card {
    if (!text.trim() || text.length > 1000) throw new Refusal(422, 'A comment has 1 to 1,000 characters.');
    const earlier = this.#commentsOn(id);
    this.#comments.set(id, [...earlier, { id: earlier.length + 1, author, text }]);
    return this.#save({ ...this.#find(id), comments: earlier.length + 1 });
  }

  resize(large: boolean): void {
    if (large === this.#fillers.length > 0) return;
    this.#resizedAt = ++this.#revision;
    for (const id of this.#fillers) {
      this.#cards.delete(id);
      this.#comments.delete(id);
    }
    const fillers = large ? fillerCards(this.#revision) : [];
    for (const card of fillers) this.#cards.set(card.id, card);
    this.#fillers = fillers.map(({ id }) => id);
    this.news.next({ type: 'outdated' });
  }

  #find(id: string): Card {
    const card = this.#cards.get(id);
    if (!card) throw new Refusal(404, 'There is no such card.');
    return card;
  }

  /**
   * A client can ask for a rank that is taken, by a card that its filter hides or that another user has just moved.
   * Nothing could be put between those two, so the newcomer goes just below.
   */
  #freeRank({ id, column, rank }: Card): number {
    const others = [...this.#cards.values()].filter((card) => card.column === column && card.id !== id);
    const holder = others.find((card) => card.rank === rank);
    return holder ? rankBetween(holder, others.filter((card) => card.rank > rank).sort(byRank)[0]) : rank;
  }

  #commentsOn(id: string): Comment[] {
    return this.#comments.get(id) ?? starterComments(this.#find(id).comments);
  }

  #save(changed: Card): Card {
    const card = { ...changed, revision: ++this.#revision };
    this.#cards.set(card.id, card);
    this.news.next({ type: 'updated', card });
    return card;
  }
}
