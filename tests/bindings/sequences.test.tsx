/** @jest-environment jsdom */
// Random sequences of changes to two pages. After each step a visible page shows the values, and its module runs.
import { act, render } from '@testing-library/react';
import fc from 'fast-check';
import { defineModule, derive, fromObservable, state } from 'planflow';
import * as React from 'react';
import { BehaviorSubject, defer, map } from 'rxjs';
import { react, vue, watchConsole } from 'test-support/frameworks';
import * as Vue from 'vue';

watchConsole();

class Box {
  constructor(n) {
    this.n = n;
  }
}

/** Each gives the arguments of `useValue` for one of the two numbers. It is called in every render. */
const sources = {
  state: (number) => [number.state],
  subject: (number) => [number.subject],
  derived: (number) => [number.derived],
  pipe: (number) => [number.pipe],
  inlineDerived: (number) => [derive(number.state, (n) => ({ n }))],
  inlineData: (number) => [number.subject.pipe(map((n) => ({ n })))],
  inlineInstance: (number) => [number.state.pipe(map((n) => new Box(n)))],
  inlineFunction: (number) => [number.subject.pipe(map((n) => () => n))],
  selected: (number) => [number.state, (n) => ({ n })],
  request: (number) => [derive(number.request, (n) => ({ n }))],
};
const numberIn = (value) => (typeof value === 'function' ? value() : (value.n ?? value));

function createWorld() {
  const numbers = [0, 1].map(() => {
    const number = { state: state(0), subject: new BehaviorSubject(0), server: new BehaviorSubject(0), requests: 0 };
    return Object.assign(number, {
      derived: derive(number.state, (n) => ({ n })),
      pipe: number.state.pipe(map((n) => new Box(n))),
      request: fromObservable(
        defer(() => (number.requests++, number.server)),
        -1,
      ),
    });
  });
  const roots = (index) => [numbers[index].state, numbers[index].subject, numbers[index].server];
  const running = [[], []];
  const definition = defineModule((scope, { slot, id }) => {
    const text = state('initial');
    scope.onStart(() => {
      text.next(`page ${id}`);
      running[slot].push(id);
      return () => running[slot].splice(running[slot].indexOf(id), 1);
    });
    return text;
  });
  const write = (index, n) => roots(index).forEach((root) => root.next(n));
  const argumentsOf = ({ kind, index }) => sources[kind](numbers[index]);
  return { numbers, roots, running, definition, write, argumentsOf };
}

// A page is `held` when it suspends in React, and when its effect scope is stopped in Vue. It has a child whose effect
// writes `echo`, which lands between the page's render and its subscribing.

function mountReact({ definition, write, argumentsOf }, _, strict) {
  const never = new Promise(() => {});
  const Hide = React.Activity ?? (({ children }) => children);
  const Child = ({ index, echo }) => React.useEffect(() => write(index, echo), [index, echo]);
  const Page = ({ page, slot }) => {
    const value = react.useValue(...argumentsOf(page));
    const text = react.useValue(react.useModule(definition, { slot, id: page.id }));
    if (page.held) throw never;
    return [`${numberIn(value)}, ${text}`, <Child key="child" {...page} />];
  };
  const tree = (pages) =>
    pages.map((page, slot) => (
      <p key={slot}>
        <Hide mode={page.hidden ? 'hidden' : 'visible'}>
          {page.mounted && (
            <React.Suspense>
              <Page page={page} slot={slot} />
            </React.Suspense>
          )}
        </Hide>
      </p>
    ));
  const view = render(<></>, { wrapper: strict ? React.StrictMode : undefined });
  const show = (pages) => view.rerender(<>{tree(pages)}</>);
  return { element: view.container, show, unmount: () => act(async () => view.unmount()) };
}

function mountVue({ definition, write, argumentsOf }, first, late) {
  const current = Vue.shallowRef(first);
  const Page = {
    props: ['slot'],
    setup({ slot }) {
      const page = () => current.value[slot];
      const text = Vue.shallowRef();
      let scope;
      const use = () => {
        const chosen = Vue.computed(() => argumentsOf(page()));
        const value = vue.useValue(() => chosen.value[0], late ? undefined : (all) => ({ n: numberIn(all) }));
        const status = vue.useValue(vue.useModule(definition, () => ({ slot, id: page().id })));
        text.value = () => `${numberIn(value.value)}, ${status.value}`;
      };
      const follow = () => {
        if (page().held) scope = text.value = scope?.stop();
        else if (!scope) (scope = Vue.effectScope()).run(use);
      };
      if (late) Vue.onMounted(follow);
      else follow();
      Vue.onUpdated(follow);
      Vue.watch([() => page().index, () => page().echo], ([index, echo]) => write(index, echo), { flush: 'post' });
      return () => Vue.h('b', { title: page().held }, text.value?.());
    },
  };
  const Kept = {
    props: ['slot'],
    render: ({ slot }) => Vue.h('span', [current.value[slot].mounted && Vue.h(Page, { slot })]),
  };
  const keep = ({ hidden }, slot) => Vue.h(Vue.KeepAlive, null, [hidden ? Vue.h('i') : Vue.h(Kept, { slot })]);
  const app = Vue.createApp(() => current.value.map((page, slot) => Vue.h('p', [keep(page, slot)])));
  const element = document.createElement('div');
  app.mount(element);
  return { element, show: (pages) => (current.value = pages), unmount: () => app.unmount() };
}

function stepsFor({ canHide }) {
  const [bit, small] = [fc.nat(1), fc.nat(3)];
  const rarely = fc.nat(2).map((n) => n === 2);
  const changes = [
    {}, // Only a render.
    { kind: fc.constantFrom(...Object.keys(sources)) },
    { index: bit },
    { id: small },
    { id: small, echo: small },
    { index: bit, echo: small },
    { mounted: rarely.map((gone) => !gone) },
    { held: rarely },
    ...(canHide ? [{ hidden: fc.boolean() }] : []),
  ].map((fields) => fc.record(fields));
  const event = fc.oneof(
    { weight: 1, arbitrary: fc.record({ write: fc.tuple(bit, small) }) },
    { weight: 4, arbitrary: fc.record({ slot: bit, change: fc.oneof(...changes) }) },
  );
  return fc.array(fc.array(event, { minLength: 1, maxLength: 3 }), { maxLength: 30, size: 'max' });
}

const isVisible = ({ mounted, hidden, held }) => mounted && !hidden && !held;

test.each([
  ['React', react, mountReact, false],
  ['React, under StrictMode', react, mountReact, true],
  ['Vue', vue, mountVue, false],
  ['Vue, with scopes made in onMounted', vue, mountVue, true],
])(
  'in %s, views show their values, and just the visible modules run',
  async (_, framework, mount, variant) => {
    const kind = fc.constantFrom(...Object.keys(sources));
    const property = fc.asyncProperty(fc.tuple(kind, kind), stepsFor(framework), async (kinds, steps) => {
      const world = createWorld();
      let pages = kinds.map((kind) => ({ kind, index: 0, id: 0, echo: 0, mounted: true, hidden: false, held: false }));
      const view = mount(world, pages, variant);

      function check(slot, before) {
        const [page, was] = [pages[slot], before.pages[slot]];
        const [number, running] = [world.numbers[page.index], world.running[slot]];
        if (isVisible(page)) {
          expect(view.element.children[slot].textContent).toBe(`${number.state.value}, page ${page.id}`);
          expect(running).toEqual([page.id]);
          const keepsRequest = [page, was].every(({ kind }) => kind === 'request') && was.index === page.index;
          if (keepsRequest && isVisible(was)) expect(number.requests).toBe(before.requests[page.index]);
        } else if (framework === react && page.mounted && !page.hidden) {
          // Behind a fallback, React leaves effects as they are. On a reveal, it brings back those that there were.
          if (was.hidden) expect(running.length).toBeLessThan(2);
          else expect(running).toEqual(before.running[slot]);
        } else expect(running).toEqual([]);
      }

      try {
        await framework.act(() => view.show(pages));
        for (const events of [[], ...steps]) {
          const running = world.running.map((ids) => [...ids]);
          const before = { pages, running, requests: world.numbers.map(({ requests }) => requests) };
          await framework.act(() => {
            for (const { write, slot, change } of events) {
              if (write) world.write(...write);
              else pages = pages.with(slot, { ...pages[slot], ...change });
            }
            if (pages !== before.pages) view.show(pages);
          });
          pages.forEach((_, slot) => check(slot, before));
        }
      } finally {
        await view.unmount();
      }
      expect(world.running).toEqual([[], []]);
      expect([0, 1].flatMap(world.roots).filter(({ observed }) => observed)).toEqual([]);
    });
    await fc.assert(property, { seed: 20261220, numRuns: 30 });
  },
  120_000,
);
