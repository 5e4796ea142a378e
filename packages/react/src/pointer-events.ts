import type { Spatial } from '@engine/core';
import {
  PointerEventsAppState,
  type SpatialHitEvent,
  type SpatialPointerEvent,
  type SpatialPointerEvents,
} from '@engine/toolkit';
import { useEffect, useEffectEvent } from 'react';
import { sharedState, useEngine } from './context.js';

/** The callbacks that `usePointerEvents` takes. */
export interface PointerHandlers {
  readonly onClick?: (event: SpatialHitEvent) => void;
  /** A click on the canvas that missed the spatial. */
  readonly onClickOutside?: (event: SpatialPointerEvent) => void;
  readonly onPointerDown?: (event: SpatialHitEvent) => void;
  readonly onPointerUp?: (event: SpatialHitEvent) => void;
  readonly onPointerMove?: (event: SpatialHitEvent) => void;
  readonly onPointerEnter?: (event: SpatialHitEvent) => void;
  readonly onPointerLeave?: (event: SpatialPointerEvent) => void;
}

type HandlerName = keyof PointerHandlers;

/**
 * Calls back for the pointer on a spatial, and on all that is below it. The end of a drag does not count as a click.
 */
export function usePointerEvents(spatial: Spatial | null | undefined, handlers: PointerHandlers): void {
  const engine = useEngine();
  const handle = useEffectEvent((name: HandlerName, event: SpatialPointerEvent) =>
    handlers[name]?.(event as SpatialHitEvent),
  );
  // Only events that have a handler are listened to, because each movement costs a ray cast.
  const names = (Object.keys(handlers) as HandlerName[]).filter((name) => handlers[name]).join();
  useEffect(() => {
    if (!spatial || !names) return undefined;
    const events = sharedState(engine, PointerEventsAppState, 'React pointer events');
    const stops = (names.split(',') as HandlerName[]).map((name) => {
      const type = name.slice('on'.length).toLowerCase() as keyof SpatialPointerEvents;
      return events.on(spatial, type, (event) => handle(name, event));
    });
    return (): void => {
      for (const stop of stops) stop();
    };
  }, [engine, spatial, names]);
}
