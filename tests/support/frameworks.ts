// One way to write and drive a component in both frameworks, so that one suite can test both bindings.
//
// A component is `(props) => () => text`. React runs both functions on each render; Vue runs the outer one once.
// So arguments go through `arg(() => …)`, and results through `read(…)`.
import { act, render } from '@testing-library/react';
import * as reactBinding from 'planflow/react';
import * as vueBinding from 'planflow/vue';
import * as React from 'react';
import * as Vue from 'vue';

class Boundary extends React.Component {
  state = {};
  static getDerivedStateFromError = (error) => ({ error });
  render() {
    return this.state.error ? `caught: ${this.state.error.message}` : this.props.children;
  }
}

const Visible = ({ children }) => children;

export const react = {
  name: 'React',
  canHide: !!React.Activity,
  ...reactBinding,
  arg: (get) => get(),
  fn: (get) => get(),
  read: (value) => value,
  onMounted: (effect) => React.useEffect(() => void effect(), []),
  act: (change) => act(async () => void (await change())),
  async mount(setup, props = {}, { child, strict, container } = {}) {
    const Child = () => child()();
    const Component = (given) => [setup(given)(), child && React.createElement(Child, { key: 'child' })];
    const tree = (given, mode = 'visible') => {
      const element = React.createElement(Component, given);
      const inner = container ? React.createElement(reactBinding.ContainerProvider, { container }, element) : element;
      return React.createElement(Boundary, null, React.createElement(React.Activity ?? Visible, { mode }, inner));
    };
    const view = render(tree(props), { wrapper: strict && React.StrictMode });
    return {
      text: () => view.container.textContent,
      update: async (next) => view.rerender(tree(next)),
      hide: async () => view.rerender(tree(props, 'hidden')),
      unmount: () => [view.unmount(), view.container.remove()],
    };
  },
};

export const vue = {
  name: 'Vue',
  canHide: true,
  ...vueBinding,
  arg: (get) => get,
  fn: (get) => Vue.computed(get),
  read: (value) => value.value,
  onMounted: Vue.onMounted,
  async act(change) {
    await change();
    await Vue.nextTick();
  },
  async mount(setup, props = {}, { child, container } = {}) {
    const [current, caught] = [Vue.shallowRef(props), Vue.shallowRef()];
    const Child = { setup: child };
    const Component = {
      props: Object.keys(props),
      setup(given) {
        const text = setup(given);
        return () => [text(), child && Vue.h(Child)];
      },
    };
    const visible = Vue.ref(true);
    const page = () => Vue.h(Vue.KeepAlive, null, [visible.value ? Vue.h(Component, current.value) : Vue.h('i')]);
    const root = {
      setup() {
        Vue.onErrorCaptured((error) => !(caught.value ??= error));
        return () => Vue.h('p', caught.value ? `caught: ${caught.value.message}` : [page()]);
      },
    };
    const [app, element] = [Vue.createApp(root), document.createElement('div')];
    if (container) app.use(vueBinding.containerPlugin(container));
    app.mount(element);
    await Vue.nextTick();
    return {
      text: () => element.textContent,
      update: (next) => vue.act(() => ([current.value, visible.value] = [next, true])),
      hide: () => vue.act(() => (visible.value = false)),
      unmount: () => app.unmount(),
    };
  },
};

/** Fails each test in which a framework logs a warning or an error, unless the test clears the returned list. */
export function watchConsole() {
  const logged = [];
  beforeEach(() => {
    logged.length = 0;
    for (const level of ['warn', 'error']) {
      jest.spyOn(console, level).mockImplementation((...line) => logged.push(line));
    }
  });
  afterEach(() => expect(logged).toEqual([]));
  return logged;
}
