import fc from 'fast-check';
import { Container, defineModule, Interactor, token } from 'planflow';
import { deferred } from 'test-support';

const policies = ['parallel', 'latest', 'queue', 'drop'];
const Feature = token('Feature');

/** Two interactors in a container's module, each with a task of every policy. A run does what its handle is told. */
function createWorld() {
  const landed = [];
  const definition = defineModule((scope) =>
    [0, 1].map(() => scope.own(new Interactor({ dispatch: ({ type }) => landed.push(type) }))),
  );
  const container = new Container().provide(Feature, () => definition.build());
  const interactors = container.get(Feature).parts;
  const body = (context, handle) => {
    handle.context = context;
    // A last word, which must not land.
    context.signal.onabort = () => context.dispatch({ type: `aborted ${handle.id}` });
    return handle.answer;
  };
  const options = { key: ({ key }) => key, onError: (_, { id }) => ({ type: `failed ${id}` }) };
  const tasks = interactors.flatMap((each) =>
    policies.map((concurrency) => each.task(body, { ...options, concurrency })),
  );
  return { landed, container, interactors, tasks };
}

/** What should happen, worked out from a plain list of runs. */
class Model {
  runs = [];
  landed = [];
  disposed = new Set();

  lineage = (run) => (run ? [run, ...this.lineage(run.parent)] : []);
  isSilent = (run) => this.lineage(run).some((each) => each.silenced);
  open = () => this.runs.filter((run) => !run.outcome);
  lane = ({ task, key }) => this.open().filter((run) => run.task === task && run.key === key);

  call(run) {
    const [policy, lane] = [policies[run.task % 4], this.lane(run)];
    this.runs.push(run);
    if (this.isSilent(run) || this.disposed.has(run.task >> 2)) run.outcome = 'cancelled';
    else if (policy === 'drop' && lane.length) run.outcome = 'dropped';
    else if (policy === 'queue' && lane.some((each) => this.lineage(run).includes(each))) run.outcome = 'rejected';
    else if (policy === 'latest') this.silence(lane);
  }

  end(run, outcome) {
    if (run.outcome) return;
    run.outcome = outcome;
    if (outcome !== 'failed') return;
    this.landed.push(`failed ${run.id}`);
    this.silence([run]);
  }

  silence(runs) {
    for (const run of runs) run.silenced = true;
    for (const run of this.open()) if (this.isSilent(run)) run.outcome = 'cancelled';
  }

  cancelInteractor(index, forGood) {
    this.silence(this.runs.filter((run) => run.task >> 2 === index));
    if (forGood) this.disposed.add(index);
  }

  startDue() {
    for (const run of this.open()) run.started ||= policies[run.task % 4] !== 'queue' || this.lane(run)[0] === run;
  }
}

async function play(steps) {
  const { landed, container, interactors, tasks } = createWorld();
  const [model, handles] = [new Model(), []];

  const call = (task, key, parent) => {
    const handle = { id: handles.length, key, answer: deferred() };
    handles.push(handle);
    const promise = parent ? handles[parent.id].context.run(tasks[task], handle) : tasks[task](handle);
    promise.then(
      (outcome) => (handle.outcome = outcome),
      () => (handle.outcome = 'rejected'),
    );
    model.call({ id: handle.id, task, key, parent });
  };

  for (const { op, task, key, pick } of steps) {
    // Counted from the newest, so that trees grow deep.
    const started = model.runs.filter((run) => run.started);
    const run = started.at(-1 - (pick % started.length));
    if (op === 'call' || !run) call(task, key);
    else if (op === 'child') call(task, key, run);
    else if (op === 'finish') {
      handles[run.id].answer.resolve();
      model.end(run, 'done');
    } else if (op === 'fail') {
      handles[run.id].answer.reject(new Error('boom'));
      model.end(run, 'failed');
    } else if (op === 'cancelKey') {
      tasks[run.task].cancel(run.key);
      model.silence(model.lane(run));
    } else if (op === 'cancelTask') {
      tasks[run.task].cancel();
      model.silence(model.runs.filter((each) => each.task === run.task));
    } else if (op === 'disposeContainer') {
      container.dispose();
      for (const index of [0, 1]) model.cancelInteractor(index, true);
    } else {
      interactors[key][op]();
      model.cancelInteractor(key, op === 'dispose');
    }
    model.startDue();
    for (let turn = 0; turn < 6; turn++) await null;

    // Every body that ever began tries to speak, whatever has become of its run.
    for (const { id, context } of handles) context?.dispatch({ type: `word ${id}` });
    const heard = model.runs.filter((each) => each.started && !model.isSilent(each)).map(({ id }) => `word ${id}`);
    expect({
      landed: landed.splice(0),
      runs: handles.map(({ outcome, context }) => [outcome, context ? context.signal.aborted : 'not started']),
      running: tasks.map(({ running }) => running.value),
    }).toEqual({
      landed: [...model.landed.splice(0), ...heard],
      runs: model.runs.map(({ outcome, started }) => [
        outcome,
        started ? ['cancelled', 'failed'].includes(outcome) : 'not started',
      ]),
      running: tasks.map((_, index) => model.open().some((each) => each.task === index)),
    });
  }
}

const common = {
  call: 10,
  finish: 8,
  fail: 5,
  cancelKey: 3,
  cancelTask: 2,
  cancel: 1,
  dispose: 1,
  disposeContainer: 1,
};

test.each([
  ['runs', common, 100],
  ['trees of runs', { ...common, child: 40 }, 200],
])('Nothing stale: random %s with failure, cancellation and disposal match a model', async (_, weights, numRuns) => {
  const ops = Object.entries(weights).map(([op, weight]) => ({ arbitrary: fc.constant(op), weight }));
  const step = fc.record({ op: fc.oneof(...ops), task: fc.nat(7), key: fc.nat(1), pick: fc.nat(5) });
  const steps = fc.array(step, { maxLength: 40, size: 'max' });
  await fc.assert(fc.asyncProperty(steps, play), { seed: 20261220, numRuns });
});
