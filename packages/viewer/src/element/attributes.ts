import { parseAngle, parseOrbit, parsePoint, readAttribute } from './units.js';

/** How an attribute is read, and what type its property has. */
interface Attribute<T> {
  readonly property: 'string' | 'boolean' | 'number';
  read(element: Element, name: string): T;
}

const flag: Attribute<boolean> = { property: 'boolean', read: (element, name) => element.hasAttribute(name) };

function parsed<T>(parse: (text: string) => T | undefined, fallback: T): Attribute<T> {
  return { property: 'string', read: (element, name) => readAttribute(element, name, parse) ?? fallback };
}

function text(): Attribute<string> {
  return parsed(String, '');
}

function number(fallback: number, most = Infinity): Attribute<number> {
  const parse = (text: string): number => {
    if (Number.isFinite(+text) && +text >= 0 && +text <= most) return +text;
    throw new Error(most < Infinity ? `a number from 0 to ${most}` : 'a number of 0 or more');
  };
  return { ...parsed(parse, fallback), property: 'number' };
}

/** The first word is the default. */
function choice<const Word extends string>(...words: Word[]): Attribute<Word> {
  return parsed((text) => {
    if (words.includes(text as Word)) return text as Word;
    throw new Error(`one of ${words.join(', ')}`);
  }, words[0]);
}

function parseFieldOfView(text: string): number | undefined {
  const angle = parseAngle(text);
  if (angle === undefined || (angle > 0 && angle < Math.PI)) return angle;
  throw new Error('an angle between 0deg and 180deg');
}

/** By the names of their properties. */
export const ATTRIBUTES = /* @__PURE__ */ (() => ({
  src: text(),
  alt: text(),
  poster: text(),
  loading: choice('auto', 'lazy', 'eager'),
  reveal: choice('auto', 'manual'),
  backend: choice('auto', 'webgpu', 'webgl2'),
  cameraOrbit: parsed(parseOrbit, {}),
  minCameraOrbit: parsed(parseOrbit, {}),
  maxCameraOrbit: parsed(parseOrbit, {}),
  cameraTarget: parsed(parsePoint, []),
  fieldOfView: parsed(parseFieldOfView, Math.PI / 6),
  disableOrbit: flag,
  disableZoom: flag,
  disablePan: flag,
  touchAction: choice('pan-y', 'pan-x', 'none'),
  autoRotate: flag,
  autoRotateDelay: number(3000),
  rotationPerSecond: parsed(parseAngle, Math.PI / 6),
  environmentImage: text(),
  environmentRotation: parsed(parseAngle, 0),
  skyboxImage: text(),
  exposure: number(1),
  toneMapping: choice('neutral', 'aces'),
  shadowIntensity: number(0.8, 1),
  shadowSoftness: number(1, 2),
  autoplay: flag,
  animationName: text(),
  variantName: text(),
  selectable: flag,
  ar: flag,
}))();

export type SettingName = keyof typeof ATTRIBUTES;

/** What the attributes mean at present. */
export type Settings = { -readonly [Name in SettingName]: ReturnType<(typeof ATTRIBUTES)[Name]['read']> };

export function settingNames(): SettingName[] {
  return Object.keys(ATTRIBUTES) as SettingName[];
}

export function attributeOf(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

export function readSetting<Name extends SettingName>(element: Element, name: Name): Settings[Name] {
  return ATTRIBUTES[name].read(element, attributeOf(name)) as Settings[Name];
}

export function defaultSettings(): Settings {
  const bare = document.createElement('div');
  return Object.fromEntries(settingNames().map((name) => [name, readSetting(bare, name)])) as Settings;
}

/** Gives an element's class a property for each attribute, which reads and writes that attribute. */
export function reflectAttributes(prototype: Element): void {
  for (const name of settingNames()) {
    const attribute = attributeOf(name);
    const { property } = ATTRIBUTES[name];
    Object.defineProperty(prototype, name, {
      configurable: true,
      get(this: Element & { readonly settings: Settings }): unknown {
        return property === 'string' ? this.getAttribute(attribute) : this.settings[name];
      },
      set(this: Element, value: unknown): void {
        if (property === 'boolean') this.toggleAttribute(attribute, value === '' || Boolean(value));
        else if (value == null) this.removeAttribute(attribute);
        else this.setAttribute(attribute, String(value));
      },
    });
  }
}
