import { type Engine, InvalidArgumentError } from '@engine/core';
import { checkNumber, checkWord } from '../checks.js';
import { suggestKey, warnOfUnknownKey } from './key-codes.js';

/** In the order of `MouseEvent.button`. */
export const MOUSE_BUTTONS = ['Left', 'Middle', 'Right', 'Back', 'Forward'] as const;
const MOUSE_AXES = ['X', 'Y', 'Wheel'] as const;
const TOUCH_AXES = ['X', 'Y', 'PanX', 'PanY', 'Pinch'] as const;
const STANDARD = ' standard';

/** A button for a `MouseButtonTrigger`. */
export type MouseButton = (typeof MOUSE_BUTTONS)[number];
/** An axis for a `MouseAxisTrigger`. */
export type MouseAxis = (typeof MOUSE_AXES)[number];
/** An axis for a `TouchAxisTrigger`. */
export type TouchAxis = (typeof TOUCH_AXES)[number];

/** Options for a trigger that follows an axis. */
export interface AxisOptions {
  /** A trigger follows one direction of its axis: right, up, away or apart. Set this for the opposite direction. */
  readonly negative?: boolean;
}

/** Options for the constructor of `MouseAxisTrigger`. */
export interface MouseAxisOptions extends AxisOptions {
  /** Counts only movement with this button held, or with the pointer locked. */
  readonly during?: MouseButton | 'PointerLock';
}

/** A key, button or direction of movement that can be mapped to a name. */
export abstract class Trigger {
  /** @internal What the devices call it. */
  readonly source: string;

  protected constructor(source: string) {
    this.source = source;
  }
}

/** Whether two triggers stand for one key, button or direction, whichever layouts of gamepad they follow. */
export function isSameInput(a: Trigger, b: Trigger): boolean {
  return a.source.replace(STANDARD, '') === b.source.replace(STANDARD, '');
}

/** The name of one direction of an axis. */
export function directed(axis: string, negative: boolean | undefined): string {
  return axis + (negative ? ' -' : ' +');
}

/** A key, by its place on the keyboard: a `KeyboardEvent.code` such as `KeyW`, `Space` or `ArrowUp`. */
export class KeyTrigger extends Trigger {
  constructor(code: string) {
    if (typeof code !== 'string' || !/^[A-Z]\w+$/.test(code) || /^(Shift|Control|Alt|Meta)$/.test(code)) {
      throw new InvalidArgumentError(`"${code}" is not a key's code. ${suggestKey(String(code))}`);
    }
    warnOfUnknownKey(code);
    super(code);
  }
}

/** Held while a mouse button is down. */
export class MouseButtonTrigger extends Trigger {
  constructor(button: MouseButton) {
    super(`mouse ${checkWord('A mouse button', button, MOUSE_BUTTONS)}`);
  }
}

/** One direction of the mouse's movement, or of its wheel. */
export class MouseAxisTrigger extends Trigger {
  constructor(axis: MouseAxis, { negative, during }: MouseAxisOptions = {}) {
    checkWord('A mouse axis', axis, MOUSE_AXES);
    if (during) checkWord('during', during, [...MOUSE_BUTTONS, 'PointerLock']);
    super(directed(during ? `mouse ${axis} ${during}` : `mouse ${axis}`, negative));
  }
}

/** Held while any finger is down. */
export class TouchTrigger extends Trigger {
  constructor() {
    super('touch down');
  }
}

/** `X` and `Y` follow a single finger. `PanX`, `PanY` and `Pinch` follow two. */
export class TouchAxisTrigger extends Trigger {
  constructor(axis: TouchAxis, { negative }: AxisOptions = {}) {
    super(directed(`touch ${checkWord('A touch axis', axis, TOUCH_AXES)}`, negative));
  }
}

/** Extend it for a device of your own that sends no events. The manager reads it once in each frame. */
export abstract class PolledTrigger extends Trigger {
  /** Triggers of one name stand for one input. */
  protected constructor(name: string) {
    super(`polled ${name}`);
  }

  /** How far it is held, from 0 to 1. `deadZone` is the manager's `axisDeadZone`. */
  abstract read(engine: Engine, deadZone: number): number;
}

/** Options for a gamepad's triggers. */
export interface JoyOptions {
  /** The gamepad's index. Without it, any gamepad will do. */
  readonly joyId?: number;
  /** Ignores devices whose layout the browser does not know. On those, an axis may be a pedal that rests at one end. */
  readonly standardOnly?: boolean;
}

/** Gamepads send no events, so their triggers read them. */
export abstract class JoyTrigger extends Trigger {
  readonly #joyId: number | undefined;
  readonly #standardOnly: boolean;

  protected constructor(part: string, joyId: number | undefined, standardOnly: boolean = false) {
    const devices = joyId === undefined ? 'any' : checkNumber('joyId', joyId, 0);
    super(`joy ${devices} ${part}${standardOnly ? STANDARD : ''}`);
    this.#joyId = joyId;
    this.#standardOnly = standardOnly;
  }

  /** @internal */
  follows({ index, mapping }: Gamepad): boolean {
    return index === (this.#joyId ?? index) && !(this.#standardOnly && mapping === '');
  }

  /** @internal From 0 to 1. */
  abstract read(gamepad: Gamepad, deadZone: number): number;
}

/** A button by its index in the browser's standard layout, where 0 is the bottom face button. */
export class JoyButtonTrigger extends JoyTrigger {
  readonly #button: number;

  constructor(button: number, { joyId, standardOnly }: JoyOptions = {}) {
    super(`button ${checkNumber("A gamepad's button", button, 0)}`, joyId, standardOnly);
    this.#button = button;
  }

  /** @internal */
  read(gamepad: Gamepad): number {
    return gamepad.buttons[this.#button]?.value ?? 0;
  }
}

/** An axis by its index: 0 and 1 are the left stick, 2 and 3 the right. As gamepads report it, down is positive. */
export class JoyAxisTrigger extends JoyTrigger {
  readonly #axis: number;
  readonly #sign: number;

  constructor(axis: number, { negative, joyId, standardOnly }: AxisOptions & JoyOptions = {}) {
    super(directed(`axis ${checkNumber("A gamepad's axis", axis, 0)}`, negative), joyId, standardOnly);
    this.#axis = axis;
    this.#sign = negative ? -1 : 1;
  }

  /** @internal */
  read(gamepad: Gamepad, deadZone: number): number {
    return Math.max(this.#sign * (gamepad.axes[this.#axis] ?? 0) - deadZone, 0) / (1 - deadZone);
  }
}
