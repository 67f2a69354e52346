import { createRequire } from 'node:module';

const PAGE_GLOBALS = [
  'document',
  'localStorage',
  'sessionStorage',
  'Storage',
  'event',
  'Event',
  'StorageEvent',
  'BroadcastChannel',
];
const PAGE_METHODS = ['addEventListener', 'removeEventListener', 'dispatchEvent'];

const writable = (value) => ({ value, writable: true });
const define = (owner, name, descriptor) => Object.defineProperty(owner, name, { configurable: true, ...descriptor });

let page;
const undoListeners = [];

/** One jsdom serves all runs, as a new one costs more than most mutants do. */
function createPage() {
  const { JSDOM } = createRequire(import.meta.url)('jsdom');
  const { window } = new JSDOM('', { url: 'http://localhost/', pretendToBeVisual: true });
  const { prototype } = window.EventTarget;
  const { addEventListener } = prototype;
  prototype.addEventListener = function (...args) {
    undoListeners.push(() => this.removeEventListener(...args));
    addEventListener.apply(this, args);
  };
  return window;
}

/** Descriptors of what Jest's jsdom environment has. */
function pageGlobals() {
  page ??= createPage();
  for (const undo of undoListeners.splice(0)) undo();
  page.localStorage.clear();
  page.sessionStorage.clear();
  const forward = (name) => ({ get: () => page[name], set: (value) => define(globalThis, name, writable(value)) });
  return [
    ['window', writable(globalThis)],
    ['navigator', writable({})],
    ...PAGE_GLOBALS.map((name) => [name, forward(name)]),
    ...PAGE_METHODS.map((name) => [name, writable(page[name].bind(page))]),
  ];
}

/** Sets the globals for one run of a test file. The result takes them back, with all that the run has added. */
export function enterEnvironment(clock, inPage) {
  const before = new Set(Reflect.ownKeys(globalThis));
  const undos = [];
  const replace = (owner, name, descriptor) => {
    const original = Object.getOwnPropertyDescriptor(owner, name);
    define(owner, name, descriptor);
    undos.push(() => (original ? define(owner, name, original) : delete owner[name]));
  };
  const set = (owner, values) => {
    for (const [name, value] of Object.entries(values)) replace(owner, name, writable(value));
  };

  const { setImmediate, setTimeout, setInterval, clear } = clock;
  set(globalThis, { setImmediate, setTimeout, setInterval });
  set(globalThis, { clearImmediate: clear, clearTimeout: clear, clearInterval: clear });
  set(Date, { now: () => clock.now });
  set(performance, { now: () => clock.now });
  set(process, { env: { NODE_ENV: 'test' } });
  set(console, { log() {}, warn() {}, error() {} });
  if (inPage) for (const [name, descriptor] of pageGlobals()) replace(globalThis, name, descriptor);

  return () => {
    for (const undo of undos) undo();
    for (const key of Reflect.ownKeys(globalThis)) if (!before.has(key)) Reflect.deleteProperty(globalThis, key);
  };
}
