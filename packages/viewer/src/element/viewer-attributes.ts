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
  declare src: string | null;
  declare alt: string | null;
  declare poster: string | null;
  declare loading: 'auto' | 'lazy' | 'eager' | null;
  declare reveal: 'auto' | 'manual' | null;
  declare backend: 'auto' | 'webgpu' | 'webgl2' | null;
  declare cameraOrbit: string | null;
  declare minCameraOrbit: string | null;
  declare maxCameraOrbit: string | null;
  declare cameraTarget: string | null;
  declare fieldOfView: string | null;
  declare disableOrbit: boolean;
  declare disableZoom: boolean;
  declare disablePan: boolean;
  declare touchAction: 'pan-y' | 'pan-x' | 'none' | null;
  declare autoRotate: boolean;
  /** In milliseconds. */
  declare autoRotateDelay: number;
  declare rotationPerSecond: string | null;
  declare environmentImage: string | null;
  declare environmentRotation: string | null;
  declare skyboxImage: string | null;
  declare exposure: number;
  declare toneMapping: 'neutral' | 'aces' | null;
  declare shadowIntensity: number;
  declare shadowSoftness: number;
  declare autoplay: boolean;
  declare animationName: string | null;
  declare variantName: string | null;
  declare selectable: boolean;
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
