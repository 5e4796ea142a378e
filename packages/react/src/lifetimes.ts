import type { AppState, Node, SceneProcessor, Spatial } from '@engine/core';
import { type DependencyList, useEffect, useEffectEvent, useMemo } from 'react';
import { useEngine } from './context.js';

// React may call `create` and drop the result, so it only makes the object. Effects then put that in and take it out.

function useCreated<T>(create: () => T, deps: DependencyList): T {
  // biome-ignore lint/correctness/useExhaustiveDependencies: the caller names them, as for useMemo itself.
  return useMemo(create, deps);
}

/** Keeps a spatial attached, to the root node unless told otherwise, for as long as the component lives. */
export function useSpatial<T extends Spatial>(source: T | (() => T), deps: DependencyList = [], parent?: Node): T {
  const { rootNode } = useEngine();
  const isFactory = typeof source === 'function';
  const spatial = useCreated(isFactory ? source : (): T => source, [isFactory || source, ...deps]);
  const owner = parent ?? rootNode;
  useEffect(() => {
    owner.attachChild(spatial);
    return (): void => void owner.detachChild(spatial);
  }, [owner, spatial]);
  return spatial;
}

/** Keeps an app state attached for as long as the component lives, and makes another when a dependency changes. */
export function useAppState<T extends AppState>(create: () => T, deps: DependencyList = []): T {
  const { states } = useEngine();
  const state = useCreated(create, deps);
  useEffect(() => {
    states.attach(state);
    return (): void => void states.detach(state);
  }, [states, state]);
  return state;
}

/**
 * Keeps a processor, such as filters, shadows or an outline, in the main viewport for as long as the component lives.
 */
export function useProcessor<T extends SceneProcessor>(create: () => T, deps: DependencyList = []): T {
  const { viewPort } = useEngine();
  const processor = useCreated(create, deps);
  useEffect(() => {
    viewPort.addProcessor(processor);
    return (): void => void viewPort.removeProcessor(processor);
  }, [viewPort, processor]);
  return processor;
}

/** Calls back in each update, before controls, with the seconds since the last one. */
export function useFrame(callback: (tpf: number) => void): void {
  const engine = useEngine();
  const update = useEffectEvent(callback);
  useEffect(() => {
    const state = { update };
    engine.states.attach(state);
    return (): void => void engine.states.detach(state);
  }, [engine]);
}
