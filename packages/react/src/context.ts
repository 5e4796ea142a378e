import { type AppState, type Engine, EngineError } from '@engine/core';
import { createContext, useContext } from 'react';

export const EngineContext = /* @__PURE__ */ createContext<Engine | null>(null);

/** The engine of the nearest `EngineCanvas`. */
export function useEngine(): Engine {
  const engine = useContext(EngineContext);
  if (engine) return engine;
  throw new EngineError('The hooks of @engine/react work only in a component that is inside an <EngineCanvas>.');
}

/** The one state of a class that all components of an engine share. It is attached on first use, and stays. */
export function sharedState<T extends AppState>(
  { states }: Engine,
  Kind: new (options: { id: string }) => T,
  id: string,
): T {
  const state = states.getState(Kind, id) ?? new Kind({ id });
  states.attach(state);
  return state;
}
