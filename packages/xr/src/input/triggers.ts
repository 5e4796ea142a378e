import type { Engine } from '@engine/core';
import { type AxisOptions, PolledTrigger } from '@engine/toolkit';
import { checkWord } from '../checks.js';
import { XRAppState } from '../session/xr-app-state.js';
import { BUTTONS, type XRButton, type XRController } from './controller.js';

/** Options for the triggers of XR controllers. */
export interface XRTriggerOptions {
  /** The hand to listen to. By default, either. */
  readonly hand?: 'left' | 'right';
}

/** The highest level among the controllers of a hand. */
function levelOf(engine: Engine, hand: string, read: (controller: XRController) => number): number {
  let level = 0;
  for (const controller of engine.states.getState(XRAppState)?.controllers ?? []) {
    if (hand === 'either' || hand === controller.handedness) level = Math.max(level, read(controller));
  }
  return level;
}

function checkHand(hand: XRTriggerOptions['hand']): string {
  return hand === undefined ? 'either' : checkWord('hand', hand, ['left', 'right']);
}

/** A controller's button, for an `InputManager`. `Select` is also a pinch, and a tap on the screen. */
export class XRButtonTrigger extends PolledTrigger {
  readonly #button: XRButton;
  readonly #hand: string;

  constructor(button: XRButton, { hand }: XRTriggerOptions = {}) {
    super(`xr ${checkHand(hand)} ${checkWord('The button', button, BUTTONS)}`);
    this.#button = button;
    this.#hand = checkHand(hand);
  }

  read(engine: Engine): number {
    return levelOf(engine, this.#hand, (controller) => controller.getButton(this.#button));
  }
}

/** One direction of a thumbstick, for an `InputManager`: right or away from the user, unless it is `negative`. */
export class XRAxisTrigger extends PolledTrigger {
  readonly #axis: number;
  readonly #sign: number;
  readonly #hand: string;

  constructor(axis: 'X' | 'Y', { hand, negative }: XRTriggerOptions & AxisOptions = {}) {
    super(`xr ${checkHand(hand)} ${checkWord('The axis', axis, ['X', 'Y'])} ${negative ? '-' : '+'}`);
    this.#axis = axis === 'X' ? 0 : 1;
    this.#sign = negative ? -1 : 1;
    this.#hand = checkHand(hand);
  }

  read(engine: Engine, deadZone: number): number {
    const level = levelOf(engine, this.#hand, ({ stick }) => this.#sign * stick[this.#axis]);
    return Math.max(level - deadZone, 0) / (1 - deadZone);
  }
}
