import { BaseAppState, callGuarded, type Engine, InvalidArgumentError, pointerToScreen } from '@engine/core';
import type { vec2 } from 'gl-matrix';
import { checkNumber, checkWord } from '../checks.js';
import { listenToKeyboard } from './keyboard.js';
import { type ActionListener, type InputListener, Mapping } from './mapping.js';
import { Pointers } from './pointers.js';
import { Signals } from './signals.js';
import { isSameInput, JoyTrigger, KeyTrigger, PolledTrigger, Trigger } from './triggers.js';

/** Options for an `InputManager`, or for a state that has one. */
export interface InputOptions {
  readonly id?: string;
  /** Pointers count on this element and on the canvases inside it. By default it is the engine's canvas. */
  readonly element?: HTMLElement;
  /** Whether keys count anywhere on the `Page`, or only while the element has the `Focus`. */
  readonly keys?: 'Page' | 'Focus';
  /** The share of a stick's travel that is ignored. 0.15 by default. */
  readonly axisDeadZone?: number;
}

/** Maps keys, buttons and movements to named actions. Attach it before the states that read it. */
export class InputManager extends BaseAppState {
  readonly #element: HTMLElement | undefined;
  readonly #keys: 'Page' | 'Focus';
  readonly #deadZone: number;
  readonly #signals = new Signals();
  readonly #byName = new Map<string, Mapping>();
  /** Both lists are rebuilt on first use after an edit, so a listener may edit mappings during iteration. */
  #listed: readonly Mapping[] | undefined;
  #joyTriggers: readonly JoyTrigger[] | undefined;
  readonly #held = new Set<string>();
  readonly #errors: unknown[] = [];
  #connection: AbortController | undefined;
  #pointers: Pointers | undefined;
  #pointerLock = false;
  #tpf = 0;

  constructor({ id, element, keys = 'Page', axisDeadZone = 0.15 }: InputOptions = {}) {
    super(id);
    this.#element = element;
    this.#keys = checkWord('keys', keys, ['Page', 'Focus']);
    this.#deadZone = checkNumber('axisDeadZone', axisDeadZone, 0, 0.99);
  }

  /** While true, a click locks the pointer, until Escape. */
  get pointerLock(): boolean {
    return this.#pointerLock;
  }

  set pointerLock(wanted: boolean) {
    if (this.#pointerLock && !wanted) this.#pointers?.unlock();
    this.#pointerLock = wanted;
  }

  /** Whether the pointer is locked now. */
  get pointerLocked(): boolean {
    return this.#pointers?.locked ?? false;
  }

  /** Where the mouse or a finger was last seen, in the main viewport's pixels from its bottom left. */
  get cursorPosition(): vec2 | undefined {
    const last = this.#pointers?.last;
    return last && pointerToScreen(this.engine, last);
  }

  /** Adds triggers to a name. A string stands for a `KeyTrigger`. */
  addMapping(name: string, ...triggers: (Trigger | string)[]): this {
    const added = triggers.map(toTrigger);
    const mapping = this.#byName.get(name) ?? new Mapping(name);
    mapping.triggers.push(...added);
    this.#byName.set(name, mapping);
    return this.#count(added, 1);
  }

  hasMapping(name: string): boolean {
    return this.#byName.has(name);
  }

  /** Removes a name with its triggers and listeners. */
  deleteMapping(name: string): this {
    const triggers = this.#byName.get(name)?.triggers ?? [];
    this.#byName.delete(name);
    return this.#count(triggers, -1);
  }

  /** Removes one trigger from a name or, without one, all of them. The name keeps its listeners. */
  deleteTrigger(name: string, trigger?: Trigger | string): this {
    const mapping = this.#find(name);
    const gone = trigger === undefined ? undefined : toTrigger(trigger);
    this.#count(mapping.triggers, -1);
    mapping.triggers = gone ? mapping.triggers.filter((each) => !isSameInput(each, gone)) : [];
    return this.#count(mapping.triggers, 1);
  }

  /** A function stands for `{ onAction }`. Returns a function that removes the listener. */
  addListener(listener: InputListener | ActionListener, ...names: [string, ...string[]]): () => void {
    const added = typeof listener === 'function' ? { onAction: listener } : listener;
    const mappings = names.map((name) => this.#find(name));
    for (const mapping of mappings) mapping.addListener(added);
    return (): void => {
      for (const mapping of mappings) mapping.removeListener(added);
    };
  }

  /** Whether a mapping is held now. */
  isPressed(name: string): boolean {
    return this.#find(name).pressed;
  }

  /** Whether a mapping went down since the previous frame. */
  wasPressed(name: string): boolean {
    return this.#find(name).wentDown;
  }

  /** Whether a mapping was released since the previous frame. */
  wasReleased(name: string): boolean {
    return this.#find(name).wentUp;
  }

  /** How far a mapping is held, from 0 to 1. */
  getLevel(name: string): number {
    return this.#find(name).level;
  }

  /** The level of one mapping less that of its opposite, from -1 to 1. */
  getAxis(negative: string, positive: string): number {
    return this.getLevel(positive) - this.getLevel(negative);
  }

  /** This frame's amount: the seconds for which it was held, and 1 for each 500 CSS pixels of movement. */
  getAnalog(name: string): number {
    return this.#analog(this.#find(name));
  }

  override update(tpf: number): void {
    const signals = this.#signals;
    this.#tpf = tpf;
    if (this.#connection) this.#poll();
    for (const mapping of this.#mappings) mapping.wentDown = mapping.wentUp = false;
    for (let change = signals.changes.shift(); change; change = signals.changes.shift()) {
      if (change[1]) this.#held.add(change[0]);
      else this.#held.delete(change[0]);
      this.#settlePresses();
    }
    // A held trigger may have been deleted.
    this.#settlePresses();
    for (const mapping of this.#mappings) {
      mapping.measure(signals);
      // Movement has no release, so it is a press and a release at once: a wheel can fire an action.
      if (mapping.motion > 0 && !mapping.pressed) {
        this.#setPressed(mapping, true);
        this.#setPressed(mapping, false);
      }
      if (mapping.level + mapping.motion > 0) this.#tell(mapping, 'onAnalog', this.#analog(mapping));
    }
    if (signals.motion.size > 0) signals.motion.clear();
    if (this.#errors.length > 0) throw this.#errors.splice(0)[0];
  }

  /** @internal Starts listening. A state that owns a manager calls this in place of attaching it. */
  connect(engine: Engine): void {
    this.engine = engine;
    this.#connection = new AbortController();
    const { signal } = this.#connection;
    const element = this.#element ?? engine.canvas;
    // An offscreen canvas gets no events.
    if (!('ownerDocument' in element)) return;
    const page = element.ownerDocument;
    const pointers = new Pointers(element, this.#signals, () => this.#pointerLock, signal);
    this.#pointers = pointers;
    listenToKeyboard(this.#keys === 'Page' ? page : element, page, this.#signals, signal);
    const letGo = (): void => {
      pointers.reset();
      this.#signals.releaseAll();
    };
    page.defaultView?.addEventListener('blur', letGo, { signal });
  }

  /** @internal Removes every DOM listener, and releases whatever is held. */
  disconnect(): void {
    this.#connection?.abort();
    if (this.#pointerLock) this.#pointers?.unlock();
    this.#connection = this.#pointers = undefined;
    this.#signals.clear();
    this.#held.clear();
    this.update(0);
    for (const mapping of this.#mappings) mapping.wentUp = false;
  }

  /** Done now, because `cleanup` waits for a frame that may never come. */
  override stateDetached(): void {
    this.disconnect();
  }

  protected override onEnable(): void {
    this.connect(this.engine);
  }

  protected override onDisable(): void {
    this.disconnect();
  }

  #analog({ level, motion }: Mapping): number {
    return level * this.#tpf + motion;
  }

  #find(name: string): Mapping {
    const mapping = this.#byName.get(name);
    if (mapping) return mapping;
    const known = [...this.#byName.keys()].join(', ') || 'none';
    throw new InvalidArgumentError(`There is no input mapping "${name}". Add it first. Those that exist: ${known}.`);
  }

  get #mappings(): readonly Mapping[] {
    this.#listed ??= [...this.#byName.values()];
    return this.#listed;
  }

  /** Notes triggers that were added or removed. */
  #count(triggers: readonly Trigger[], change: 1 | -1): this {
    const { mapped } = this.#signals;
    for (const { source } of triggers) {
      const count = (mapped.get(source) ?? 0) + change;
      if (count > 0) mapped.set(source, count);
      else mapped.delete(source);
    }
    this.#listed = this.#joyTriggers = undefined;
    return this;
  }

  #poll(): void {
    this.#readGamepads();
    for (const { triggers } of this.#mappings) {
      for (const trigger of triggers) {
        if (trigger instanceof PolledTrigger)
          this.#signals.hold(trigger.source, trigger.read(this.engine, this.#deadZone));
      }
    }
  }

  #readGamepads(): void {
    this.#joyTriggers ??= this.#mappings.flatMap(({ triggers }) =>
      triggers.filter((each) => each instanceof JoyTrigger),
    );
    if (this.#joyTriggers.length === 0) return;
    let gamepads: readonly (Gamepad | null)[];
    try {
      gamepads = navigator.getGamepads();
    } catch {
      // Workers and Node have no gamepads, and a page's permissions may forbid them.
      this.#joyTriggers = [];
      return;
    }
    for (const trigger of this.#joyTriggers) {
      let level = 0;
      for (const gamepad of gamepads) {
        if (gamepad && trigger.follows(gamepad)) level = Math.max(level, trigger.read(gamepad, this.#deadZone));
      }
      this.#signals.hold(trigger.source, level);
    }
  }

  #settlePresses(): void {
    for (const mapping of this.#mappings) {
      let pressed = false;
      for (const { source } of mapping.triggers) pressed ||= this.#held.has(source);
      if (pressed !== mapping.pressed) this.#setPressed(mapping, pressed);
    }
  }

  #setPressed(mapping: Mapping, pressed: boolean): void {
    mapping.pressed = pressed;
    mapping[pressed ? 'wentDown' : 'wentUp'] = true;
    this.#tell(mapping, 'onAction', pressed);
  }

  /** A listener that throws must not leave a key stuck, so outside a frame its error waits for the end of the update. */
  #tell({ name, listeners }: Mapping, hook: keyof InputListener, value: boolean | number): void {
    for (const listener of listeners) {
      try {
        if (listener[hook]) callGuarded(() => listener[hook]?.(name, value as never, this.#tpf));
      } catch (error) {
        this.#errors.push(error);
      }
    }
  }
}

function toTrigger(trigger: Trigger | string): Trigger {
  return trigger instanceof Trigger ? trigger : new KeyTrigger(trigger);
}
