// What React is doing at this moment. No public API tells a write in a render from one in an event, or a render that
// hydrates from `renderToString`. So this file, and no other, looks at the table of hooks that React has installed.
import React from 'react';

type Hooks = Partial<Record<'useState' | 'useEffect' | 'useDebugValue', unknown>> | null | undefined;

interface Internals {
  /** The hooks in React 19. */
  readonly H?: Hooks;
  /** In React 19, this is set throughout a render, that of a class too. */
  readonly A?: unknown;
  /** The hooks in React 18. */
  readonly ReactCurrentDispatcher?: { readonly current: Hooks };
}

// Each major version has another name for it.
const internals = Object.entries(React).find(([name]) => name.includes('_INTERNALS'))?.[1] as Internals | undefined;

function isSameAsUseEffect(name: 'useState' | 'useDebugValue'): boolean {
  const hooks = internals?.H ?? internals?.ReactCurrentDispatcher?.current;
  return hooks?.[name] === hooks?.useEffect;
}

/** Whether a component is rendering. At any other time, all hooks are one function that throws. */
export function isRendering(): boolean {
  return !!internals?.A || !isSameAsUseEffect('useState');
}

/** Whether the component that is rendering becomes HTML. There, effects and debug values share one empty function. */
export function isServerRender(): boolean {
  return isSameAsUseEffect('useDebugValue');
}
