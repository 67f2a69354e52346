/** The two demo accounts. */
export const users = ['Otter', 'Heron'] as const;
export type User = (typeof users)[number];

/** The user with this name, or `null` for nobody. */
export const userNamed = (name: unknown): User | null => users.find((user) => user === name) ?? null;

/** One stay of one user, from logging in to logging out. All who name the same team share a board. */
export interface Login {
  readonly id: string;
  readonly team: string;
  readonly user: User;
}
