import type { Node } from '@engine/core';
import type { Emitter } from '../emitter.js';
import type { XREvents } from '../session/options.js';
import { XRController } from './controller.js';

export const ACTIONS = ['selectstart', 'select', 'selectend', 'squeezestart', 'squeeze', 'squeezeend'] as const;

type ControllerEvent = (typeof ACTIONS)[number] | 'connect' | 'disconnect';

/**
 * Keeps a controller in the rig for each of a session's input sources. The browser's events come between frames, and wait
 * here for the next. A finger's whole tap may fall between two frames, so a controller lasts for at least one.
 */
export class InputSources {
  controllers: readonly XRController[] = [];
  readonly #rig: Node;
  readonly #events: Emitter<XREvents>;
  readonly #waiting: [ControllerEvent, XRController][] = [];
  /** The controllers whose actions the next frame must report. */
  readonly #active = new Set<XRController>();
  #space: XRReferenceSpace | undefined;

  constructor(rig: Node, events: Emitter<XREvents>) {
    this.#rig = rig;
    this.#events = events;
  }

  connect(session: XRSession, space: XRReferenceSpace, signal: AbortSignal): void {
    this.#space = space;
    for (const action of ACTIONS) {
      session.addEventListener(action, (event) => this.#note(action, event), { signal });
    }
  }

  /** Call it as each frame begins. */
  read(frame: XRFrame): void {
    const sources = [...frame.session.inputSources];
    for (const source of sources) this.#controllerOf(source).read(frame, this.#space as XRReferenceSpace);
    for (const controller of this.controllers) {
      if (this.#active.has(controller)) continue;
      controller.tapped.Select = controller.tapped.Squeeze = false;
      if (!sources.includes(controller.source)) this.#remove(controller);
    }
    this.#active.clear();
  }

  /** Emits the queued events. */
  tell(): void {
    for (let next = this.#waiting.shift(); next; next = this.#waiting.shift()) this.#events.emit(...next);
  }

  disconnect(): void {
    for (const controller of this.controllers) this.#remove(controller);
    this.#active.clear();
    this.tell();
  }

  #note(action: (typeof ACTIONS)[number], { inputSource, frame }: XRInputSourceEvent): void {
    const controller = this.#controllerOf(inputSource);
    const button = action.startsWith('select') ? 'Select' : 'Squeeze';
    if (action.endsWith('start')) controller.held[button] = controller.tapped[button] = true;
    if (action.endsWith('end')) controller.held[button] = false;
    controller.read(frame, this.#space as XRReferenceSpace);
    this.#active.add(controller);
    this.#waiting.push([action, controller]);
  }

  #controllerOf(source: XRInputSource): XRController {
    let controller = this.controllers.find((each) => each.source === source);
    if (controller) return controller;
    controller = new XRController(source);
    this.controllers = [...this.controllers, controller];
    this.#rig.attachChild(controller);
    this.#waiting.push(['connect', controller]);
    return controller;
  }

  /** Its held actions are released first, so that every start event has an end. */
  #remove(controller: XRController): void {
    const { held, tapped } = controller;
    if (held.Select) this.#waiting.push(['selectend', controller]);
    if (held.Squeeze) this.#waiting.push(['squeezeend', controller]);
    held.Select = held.Squeeze = tapped.Select = tapped.Squeeze = false;
    this.controllers = this.controllers.filter((each) => each !== controller);
    controller.removeFromParent();
    this.#waiting.push(['disconnect', controller]);
  }
}
