import { type CollisionResult, CollisionResults, Geometry, Node, Ray, type Spatial } from '@engine/core';
import { mat4, type vec2, vec3 } from 'gl-matrix';
import { checkNumber, checkWord } from '../checks.js';
import { createMatrix, setLocalPose } from '../poses.js';

/** By their places in WebXR's standard layout. The last two are A and B, or X and Y, on the controllers that have them. */
const GAMEPAD_BUTTONS = ['Trigger', 'Grip', 'Touchpad', 'Stick', 'Lower', 'Upper'] as const;
export const BUTTONS: readonly XRButton[] = ['Select', 'Squeeze', ...GAMEPAD_BUTTONS];

/** `Select` and `Squeeze` are the main actions of any input, hands and screens too. The others are a controller's buttons. */
export type XRButton = 'Select' | 'Squeeze' | (typeof GAMEPAD_BUTTONS)[number];

/** From the Hand Input module. WebXR's usual types leave them out. */
interface HandFrame {
  fillPoses?(spaces: readonly XRSpace[], base: XRSpace, matrices: Float32Array): boolean;
  fillJointRadii?(spaces: readonly XRJointSpace[], radii: Float32Array): boolean;
}

const world = /* @__PURE__ */ createMatrix();
const origin: vec3 = [0, 0, 0];
const direction: vec3 = [0, 0, 0];

/**
 * A controller, a bare hand, the gaze or a finger on the screen. It is a child of the rig that points down its -z, and is
 * hidden, with all that is attached to it, while it is not tracked.
 */
export class XRController extends Node {
  /** The browser's input source. */
  readonly source: XRInputSource;
  /** Where the fist closes. A rod that is held in it lies along its z, with the thumb towards -z. */
  readonly grip: Node = new Node('grip');
  /** The 25 joints of a bare hand, by WebXR's names, such as `index-finger-tip`. Empty for other inputs. */
  readonly joints: ReadonlyMap<XRHandJoint, Node>;
  /** @internal The actions that are held, and those that began since the last frame, so that a short tap is seen. */
  readonly held = { Select: false, Squeeze: false };
  /** @internal */
  readonly tapped = { Select: false, Squeeze: false };
  #tracked = false;
  readonly #jointSpaces: XRJointSpace[];
  readonly #jointNames: readonly XRHandJoint[];
  readonly #jointPoses: Float32Array;
  readonly #jointRadii: Float32Array;

  /** @internal */
  constructor(source: XRInputSource) {
    super(`XR ${source.handedness} ${source.hand ? 'hand' : 'controller'}`);
    this.source = source;
    this.cullHint = 'Always';
    this.#jointNames = [...(source.hand?.keys() ?? [])];
    this.#jointSpaces = [...(source.hand?.values() ?? [])];
    this.#jointPoses = new Float32Array(16 * this.#jointNames.length);
    this.#jointRadii = new Float32Array(this.#jointNames.length);
    this.joints = new Map(this.#jointNames.map((name) => [name, new Node(name)]));
    for (const child of [this.grip, ...this.joints.values()]) this.attachChild(child);
  }

  get handedness(): XRHandedness {
    return this.source.handedness;
  }

  /** `gaze` and `screen` have no body to draw. Looking and pinching counts as `gaze`. */
  get kind(): 'controller' | 'hand' | 'gaze' | 'screen' {
    const { hand, targetRayMode } = this.source;
    if (hand) return 'hand';
    return targetRayMode === 'tracked-pointer' ? 'controller' : targetRayMode === 'screen' ? 'screen' : 'gaze';
  }

  /** Whether the device knows where it is. If not, it stays where it was last seen. */
  get tracked(): boolean {
    return this.#tracked;
  }

  /** The thumbstick, or else the touchpad, from -1 to 1: x to the right, and y away from the user. */
  get stick(): vec2 {
    const axes = this.#gamepad?.axes ?? [];
    const first = axes.length > 2 ? 2 : 0;
    return [axes[first] ?? 0, 0 - (axes[first + 1] ?? 0)];
  }

  /** How far a button is held, from 0 to 1. It is 0 for one that this input lacks. */
  getButton(button: XRButton): number {
    if (button === 'Select' || button === 'Squeeze') return Number(this.held[button] || this.tapped[button]);
    return this.#gamepad?.buttons[BUTTONS.indexOf(checkWord('The button', button, BUTTONS)) - 2]?.value ?? 0;
  }

  /** From the joint's centre to the skin, in metres. */
  getJointRadius(joint: XRHandJoint): number {
    return this.#jointRadii[this.#jointNames.indexOf(joint)] || 0;
  }

  /** Where it points, in the world. */
  getRay(out: Ray = new Ray(), limit: number = Infinity): Ray {
    this.getWorldMatrix(world);
    vec3.normalize(direction, vec3.set(direction, -world[8], -world[9], -world[10]));
    return out.set(mat4.getTranslation(origin, world), direction, limit);
  }

  /** The nearest surface of a scene that it points at. The sky, what is hidden, and what is in the rig do not count. */
  pick(scene: Spatial, limit: number = Infinity): CollisionResult | undefined {
    return this.#tracked ? castRay(this.getRay(undefined, limit), scene, this.parent) : undefined;
  }

  /** Vibrates, with a strength from 0 to 1. Resolves to whether it could. */
  async pulse(strength: number = 0.5, seconds: number = 0.05): Promise<boolean> {
    checkNumber("A pulse's strength", strength, 0, 1);
    const duration = 1000 * checkNumber("A pulse's seconds", seconds, 0, 5);
    // Browsers have one or the other.
    const { hapticActuators, vibrationActuator } = this.source.gamepad ?? {};
    const effect = { duration, strongMagnitude: strength, weakMagnitude: strength };
    const played =
      hapticActuators?.[0]?.pulse?.(strength, duration) ?? vibrationActuator?.playEffect?.('dual-rumble', effect);
    return Boolean(await played?.catch(() => false));
  }

  /** @internal */
  read(frame: XRFrame & HandFrame, space: XRReferenceSpace): void {
    const { targetRaySpace, gripSpace } = this.source;
    const pose = frame.getPose(targetRaySpace, space);
    if (this.#tracked !== Boolean(pose)) this.cullHint = pose ? 'Inherit' : 'Always';
    this.#tracked = Boolean(pose);
    if (!pose) return;
    setLocalPose(this, pose.transform);
    const grip = gripSpace && frame.getPose(gripSpace, targetRaySpace);
    if (grip) setLocalPose(this.grip, grip.transform);
    if (this.joints.size === 0 || !frame.fillPoses?.(this.#jointSpaces, targetRaySpace, this.#jointPoses)) return;
    frame.fillJointRadii?.(this.#jointSpaces, this.#jointRadii);
    let at = 0;
    for (const joint of this.joints.values()) {
      for (let i = 0; i < 16; i++) world[i] = this.#jointPoses[at++];
      joint.setLocalMatrix(world);
    }
  }

  /** Other layouts say nothing of what their buttons are. */
  get #gamepad(): Gamepad | undefined {
    const { gamepad } = this.source;
    return (gamepad?.mapping as string) === 'xr-standard' ? gamepad : undefined;
  }
}

export function castRay(ray: Ray, scene: Spatial, rig: Spatial | null): CollisionResult | undefined {
  const filter = (spatial: Spatial): boolean =>
    spatial instanceof Geometry ? spatial.cullHint !== 'Always' && spatial.queueBucket !== 'Sky' : spatial !== rig;
  const results = new CollisionResults({ closestOnly: true, filter });
  scene.collideWith(ray, results);
  return results.closestCollision ?? undefined;
}
