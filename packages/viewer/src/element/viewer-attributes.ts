import {
  attributeOf,
  defaultSettings,
  readSetting,
  reflectAttributes,
  type SettingName,
  type Settings,
  settingNames,
} from './attributes.js';

/** A server has no elements, but may import this. */
const Base = /* @__PURE__ */ (() => globalThis.HTMLElement ?? Object)() as typeof HTMLElement;

/** The attributes of `<engine-viewer>`. Each has a property of the same name in camel case, which sets it. */
export abstract class ViewerAttributes extends Base {
  /** The address of the model. */
  declare src: string | null;
  /** Describes the model for screen readers. */
  declare alt: string | null;
  /** The address of an image that is shown until the model appears, or if loading fails. */
  declare poster: string | null;
  /** Unless it is `eager`, loading waits until the element is within 200 pixels of the window. */
  declare loading: 'auto' | 'lazy' | 'eager' | null;
  /** With `manual`, the poster stays until `dismissPoster()`. */
  declare reveal: 'auto' | 'manual' | null;
  /** `auto`, the default, tries WebGPU and then WebGL2. */
  declare backend: 'auto' | 'webgpu' | 'webgl2' | null;
  /** The angle about the model, the angle down from the top, and the distance. `0deg 75deg auto` by default. */
  declare cameraOrbit: string | null;
  /** The lower limits of the second angle and the distance. `auto 0deg 30%` by default. */
  declare minCameraOrbit: string | null;
  /** The upper limits of the second angle and the distance. `auto 180deg 200%` by default. */
  declare maxCameraOrbit: string | null;
  /** The x, y and z of the point looked at. `auto` is the model's centre. */
  declare cameraTarget: string | null;
  /** The vertical field of view. `30deg` by default. */
  declare fieldOfView: string | null;
  /** Turns off zooming and panning too. */
  declare disableOrbit: boolean;
  declare disableZoom: boolean;
  declare disablePan: boolean;
  /** The direction in which a finger still scrolls the page. `pan-y` by default. */
  declare touchAction: 'pan-y' | 'pan-x' | 'none' | null;
  /** Turns the model while there is no input, unless the user's system asks for reduced motion. */
  declare autoRotate: boolean;
  /** How long auto-rotation waits after input, in milliseconds. 3000 by default. */
  declare autoRotateDelay: number;
  /** The speed of auto-rotation. `30deg` by default. */
  declare rotationPerSecond: string | null;
  /** The address of an equirectangular panorama that lights the model. */
  declare environmentImage: string | null;
  /** Turns the environment and the skybox about the vertical. `0deg` by default. */
  declare environmentRotation: string | null;
  /** A panorama that is seen behind the model, and lights it unless there is an `environmentImage`. */
  declare skyboxImage: string | null;
  declare exposure: number;
  declare toneMapping: 'neutral' | 'aces' | null;
  /** From 0 to 1. 0.8 by default. */
  declare shadowIntensity: number;
  /** From 0 to 2. 1 by default. */
  declare shadowSoftness: number;
  declare autoplay: boolean;
  /** The animation to play. The first by default. */
  declare animationName: string | null;
  /** One of the model's material variants. Without it, the default materials show. */
  declare variantName: string | null;
  /** Whether a click outlines the part under it. */
  declare selectable: boolean;
  /** Offers augmented reality where the device has it. */
  declare ar: boolean;

  /** @internal */
  protected readonly settings: Settings = defaultSettings();

  /** The registry reads this when the element is defined, which is when the properties are first needed. */
  static get observedAttributes(): string[] {
    reflectAttributes(ViewerAttributes.prototype);
    return settingNames().map(attributeOf);
  }

  attributeChangedCallback(attribute: string, before: string | null, now: string | null): void {
    const name = settingNames().find((each) => attributeOf(each) === attribute);
    // Setting the same pose again brings the camera back to it.
    if (!name || (before === now && name !== 'cameraOrbit' && name !== 'cameraTarget')) return;
    Object.assign(this.settings, { [name]: readSetting(this, name) });
    this.settingChanged(name);
  }

  connectedCallback(): void {
    // A property that was set before the element was defined hides the class's own.
    for (const name of settingNames().filter((each) => Object.hasOwn(this, each))) {
      const value = this[name];
      Reflect.deleteProperty(this, name);
      Object.assign(this, { [name]: value });
    }
  }

  /** @internal */
  protected abstract settingChanged(name: SettingName): void;
}
