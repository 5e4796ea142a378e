import type { Spatial } from '@engine/core';
import { HtmlLabelAppState, type HtmlLabelOptions, type LabelVisibility } from '@engine/toolkit';
import { type ComponentProps, createElement, type ReactElement, useEffectEvent, useLayoutEffect, useRef } from 'react';
import { sharedState, useEngine } from './context.js';

/** The props of `Label`, which include those of a `div`. */
export interface LabelProps extends Omit<ComponentProps<'div'>, 'ref'>, HtmlLabelOptions {
  readonly spatial: Spatial;
}

/** A `div` that follows a spatial. No positioned element may lie between it and its `EngineCanvas`. */
export function Label({ spatial, position, normal, occlusion, onVisibilityChange, ...div }: LabelProps): ReactElement {
  const engine = useEngine();
  const ref = useRef<HTMLDivElement>(null);
  const tell = useEffectEvent((visibility: LabelVisibility) => onVisibilityChange?.(visibility));
  const readPlace = useEffectEvent(() => ({ position, normal }));
  // The vectors are usually new arrays in each render.
  const place = `${position} ${normal}`;
  // biome-ignore lint/correctness/useExhaustiveDependencies: `place` stands for the vectors.
  useLayoutEffect(() => {
    const element = ref.current as HTMLDivElement;
    const labels = sharedState(engine, HtmlLabelAppState, 'React labels');
    labels.add(element, spatial, { ...readPlace(), occlusion, onVisibilityChange: tell });
    return (): void => void labels.remove(element);
  }, [engine, spatial, place, occlusion]);
  return createElement('div', { ...div, ref });
}
