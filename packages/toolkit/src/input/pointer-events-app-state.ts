import {
  type AppStateManager,
  BaseAppState,
  type Engine,
  InvalidArgumentError,
  Spatial,
  type ViewPort,
} from '@engine/core';
import { checkWord } from '../checks.js';
import { type PickResult, pickAt } from './pick.js';

/** A pointer event on a spatial, from a `PointerEventsAppState`. */
export interface SpatialPointerEvent {
  /** The DOM event that caused this one. */
  readonly nativeEvent: PointerEvent;
  /** Keeps the event from reaching the listeners of the spatial's ancestors. */
  stopPropagation(): void;
}

/** A pointer event that also says which surface is under the pointer. */
export interface SpatialHitEvent extends SpatialPointerEvent {
  /** The nearest surface under the pointer. Its geometry is the listener's spatial, or is below that. */
  readonly hit: PickResult;
}

/** The events of a `PointerEventsAppState`, by name. */
export interface SpatialPointerEvents {
  /** The main button went down and up on the spatial, without a drag between. */
  click: SpatialHitEvent;
  /** There was a click on the canvas that missed the spatial. */
  clickoutside: SpatialPointerEvent;
  pointerdown: SpatialHitEvent;
  pointerup: SpatialHitEvent;
  pointermove: SpatialHitEvent;
  pointerenter: SpatialHitEvent;
  pointerleave: SpatialPointerEvent;
}

type EventType = keyof SpatialPointerEvents;

interface Subscription {
  readonly listener: (event: SpatialHitEvent) => void;
}

const HOVER_TYPES: readonly EventType[] = ['pointermove', 'pointerenter', 'pointerleave'];
const TYPES: readonly EventType[] = ['click', 'clickoutside', 'pointerdown', 'pointerup', ...HOVER_TYPES];
/** The CSS pixels that a pointer may stray before its press counts as a drag. */
const CLICK_SLOP = 6;

/** From the geometry that was hit up to the root of its scene. */
function pathOf(hit: PickResult | undefined): Spatial[] {
  const path: Spatial[] = [];
  for (let at: Spatial | null | undefined = hit?.geometry; at; at = at.parent) path.push(at);
  return path;
}

/** Gives spatials pointer events, which bubble up the scene graph. They are delivered immediately, between frames. */
export class PointerEventsAppState extends BaseAppState {
  readonly #viewPort: ViewPort | undefined;
  /** No set in it is empty. */
  readonly #subscriptions = new Map(TYPES.map((type) => [type, new Map<Spatial, Set<Subscription>>()]));
  #connection: AbortController | undefined;
  /** The press that may yet be a click. */
  #press: PointerEvent | undefined;
  #hovered: readonly Spatial[] = [];

  constructor({ id, viewPort }: { readonly id?: string; readonly viewPort?: ViewPort } = {}) {
    super(id);
    this.#viewPort = viewPort;
  }

  /** Returns a function that removes the listener. */
  on<Type extends keyof SpatialPointerEvents>(
    spatial: Spatial,
    type: Type,
    listener: (event: SpatialPointerEvents[Type]) => void,
  ): () => void {
    if (!(spatial instanceof Spatial)) throw new InvalidArgumentError(`Pointer events need a spatial, not ${spatial}.`);
    const bySpatial = this.#listening(checkWord('A pointer event', type, TYPES));
    const subscription = { listener } as Subscription;
    const subscriptions = bySpatial.get(spatial) ?? new Set();
    bySpatial.set(spatial, subscriptions.add(subscription));
    return () => {
      if (subscriptions.delete(subscription) && subscriptions.size === 0) bySpatial.delete(spatial);
    };
  }

  override stateAttached({ engine }: AppStateManager): void {
    this.#connection = new AbortController();
    const listen = (type: string, listener: (event: PointerEvent, engine: Engine) => void): void => {
      const whileEnabled = (event: Event): unknown => this.enabled && listener(event as PointerEvent, engine);
      (engine.canvas as EventTarget).addEventListener(type, whileEnabled, { signal: this.#connection?.signal });
    };
    listen('pointerdown', (event, engine) => this.#down(event, engine));
    listen('pointermove', (event, engine) => this.#move(event, engine));
    listen('pointerup', (event, engine) => this.#up(event, engine));
    listen('pointerleave', (event) => {
      this.#press = undefined;
      this.#hover(event, undefined);
    });
  }

  override stateDetached(): void {
    this.#connection?.abort();
    this.#press = undefined;
    this.#hovered = [];
  }

  #down(event: PointerEvent, engine: Engine): void {
    // A second finger makes it a pinch.
    this.#press = event.isPrimary && event.button === 0 ? event : undefined;
    this.#bubble('pointerdown', event, this.#pickFor(['pointerdown'], event, engine));
  }

  #move(event: PointerEvent, engine: Engine): void {
    const press = this.#press;
    if (press && Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) > CLICK_SLOP) {
      this.#press = undefined;
    }
    const hit = this.#pickFor(HOVER_TYPES, event, engine);
    this.#hover(event, hit);
    this.#bubble('pointermove', event, hit);
  }

  #up(event: PointerEvent, engine: Engine): void {
    const isClick = this.#press?.pointerId === event.pointerId;
    this.#press = undefined;
    const hit = this.#pickFor(isClick ? ['pointerup', 'click', 'clickoutside'] : ['pointerup'], event, engine);
    this.#bubble('pointerup', event, hit);
    if (!isClick) return;
    const path = pathOf(hit);
    const others = [...this.#listening('clickoutside').keys()].filter((spatial) => !path.includes(spatial));
    for (const spatial of others) this.#tell(spatial, 'clickoutside', event, hit);
    this.#bubble('click', event, hit);
  }

  /** No ray is cast while nothing listens. */
  #pickFor(types: readonly EventType[], event: PointerEvent, engine: Engine): PickResult | undefined {
    const wanted = types.some((type) => this.#listening(type).size > 0);
    return wanted ? pickAt(engine, event, this.#viewPort) : undefined;
  }

  #hover(event: PointerEvent, hit: PickResult | undefined): void {
    const [before, now] = [this.#hovered, pathOf(hit)];
    this.#hovered = now;
    for (const spatial of before) if (!now.includes(spatial)) this.#tell(spatial, 'pointerleave', event, hit);
    for (const spatial of now.toReversed())
      if (!before.includes(spatial)) this.#tell(spatial, 'pointerenter', event, hit);
  }

  #bubble(type: EventType, event: PointerEvent, hit: PickResult | undefined): void {
    for (const spatial of pathOf(hit)) if (!this.#tell(spatial, type, event, hit)) return;
  }

  /** Returns whether the event should keep bubbling. */
  #tell(spatial: Spatial, type: EventType, nativeEvent: PointerEvent, hit: PickResult | undefined): boolean {
    let goesOn = true;
    const stopPropagation = (): void => {
      goesOn = false;
    };
    const event = { nativeEvent, hit, stopPropagation } as SpatialHitEvent;
    for (const { listener } of [...(this.#listening(type).get(spatial) ?? [])]) listener(event);
    return goesOn;
  }

  #listening(type: EventType): Map<Spatial, Set<Subscription>> {
    return this.#subscriptions.get(type) as Map<Spatial, Set<Subscription>>;
  }
}
