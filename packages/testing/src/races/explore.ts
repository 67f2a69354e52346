import { describe } from '../../../core/src/internal.js';
import { failure } from '../failure.js';
import { Coverage } from './coverage.js';
import { faultIn } from './options.js';
import type { Order } from './order.js';
import { Branch, Replay } from './route.js';
import type { Scenario } from './scenario.js';
import { Stage } from './stage.js';
import { Story } from './story.js';
import { failedOrder, verdictOn } from './verdict.js';

/** Options of `explore`. */
export interface ExploreOptions {
  /** How many orders there may be. With more, it fails. The default is 20,000. */
  readonly limit?: number;
  /** The `replay` of a failure, to run just that order. */
  readonly replay?: string;
}

/**
 * Runs `scenario` afresh for every order in which its steps can be taken and its calls be handled, answer or fail, and
 * resolves to their number. It rejects with one of the simplest failing orders in words: that error's `cause` is what was
 * thrown, and its `replay` runs the order alone.
 */
export async function explore(scenario: Scenario, options: ExploreOptions = {}): Promise<number> {
  if (typeof scenario !== 'function') {
    const remedy = 'Write explore(async ({ remote, play }) => { … }).';
    throw failure(`A scenario is a function, and explore got ${describe(scenario)}.`, [], remedy);
  }
  const fault = faultIn(options, 'explore', ['limit', 'replay']);
  if (fault) throw fault;
  const { limit = 20_000, replay } = options;
  if (!(limit >= 1 && (Number.isInteger(limit) || limit === Infinity))) {
    throw failure(`limit cannot be ${describe(limit)}.`, [], 'Pass a whole number of orders, from 1 up.');
  }
  // What the caller starts beside this call, such as a timeout, is none of the scenario's.
  await Promise.resolve();
  const stage = new Stage(scenario);
  try {
    return await (replay === undefined ? tryAll(stage, limit) : tryOne(stage, replay));
  } finally {
    stage.close();
  }
}

async function tryOne(stage: Stage, replay: string): Promise<number> {
  const story = new Story();
  const order = await stage.runAlone(new Replay(replay), story);
  if (order.fault) throw failedOrder(order, story);
  return 1;
}

/**
 * In the calm order, each call is answered before the next step. The orders of round n depart from the calmest offer n
 * times, and each comes from the one order of round n - 1 that lacks its last departure. So every order runs once, and the
 * first round with a failure holds the simplest, even if the rest would be over the limit.
 */
async function tryAll(stage: Stage, limit: number): Promise<number> {
  const coverage = new Coverage();
  let calm: Order | undefined;
  let known = 1;
  for (let round = [Branch.calm]; round.length;) {
    const next: Branch[] = [];
    let simplest: Order | undefined;
    for (const branch of round) {
      const order = await stage.run(branch);
      calm ??= order;
      coverage.add(order);
      if (order.fault && (!simplest || isSimpler(order, simplest))) simplest = order;
      // The others that hang would each take as long.
      if (order.hasHung) break;
      const { forks } = order;
      for (let turn = branch.turn + 1; turn < forks.length; turn++) {
        for (let taken = 1; taken < forks[turn]!.offers.length; taken++) {
          if (++known <= limit) next.push(new Branch(forks, turn, taken));
        }
      }
    }
    if (simplest) throw await verdictOn(simplest, calm!, stage);
    round = next;
  }
  const late = await stage.lateFailure();
  if (late) throw await verdictOn(late, calm!, stage);
  if (known > limit) {
    throw failure(
      `The scenario has more orders than the limit of ${limit}. That many passed, and the others were not tried.`,
      [],
      'Take fewer steps, split them among several plays, let fewer remotes fail, or raise limit.',
    );
  }
  coverage.assertWhole();
  return known;
}

/** Within a round, fewer failed calls are simpler, and then fewer events. */
function isSimpler(order: Order, other: Order): boolean {
  const failures = ({ forks }: Order): number =>
    forks.filter(({ offers, taken }) => offers[taken]!.code[0] === 'f').length;
  return (failures(order) - failures(other) || order.forks.length - other.forks.length) < 0;
}
