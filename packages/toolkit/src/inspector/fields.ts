import {
  BatchHint,
  CullHint,
  Geometry,
  type Light,
  type Material,
  type ParameterDef,
  ShadowMode,
  Spatial,
  Texture,
  toLinearColor,
} from '@engine/core';
import { quat, type ReadonlyQuat } from 'gl-matrix';
import type { Entry } from './outline.js';

export type FieldValue = boolean | number | string | readonly number[];

/** One line of the panel. Its value's type chooses the control, and without `set` it is only shown. */
export interface Field {
  readonly label: string;
  /** `color` is for a hex string, and `integer` for a number. */
  readonly style?: 'color' | 'integer';
  readonly choices?: readonly string[];
  get(): FieldValue;
  set?(value: FieldValue): void;
}

export interface FieldGroup {
  readonly title: string;
  readonly fields: readonly Field[];
  readonly folded?: boolean;
}

const DEGREES = 180 / Math.PI;
const LIGHT_PROPERTIES = [
  ...['position', 'direction', 'up', 'radius', 'width', 'height', 'extents'],
  ...['spotRange', 'spotInnerAngle', 'spotOuterAngle', 'physical'],
];
const COMPONENTS: Readonly<Record<string, number>> = { Vector2: 2, Vector3: 3, Vector4: 4, Color: 4 };
/** Many definitions declare their colours as vectors. */
const COLOR_NAME = /Colou?r$|^(Diffuse|Ambient|Specular|Emissive)$/;

/** All that can be edited of a spatial or light. */
export function fieldsOf(entry: Entry): FieldGroup[] {
  if (!(entry instanceof Spatial)) return [{ title: 'Light', fields: lightFields(entry) }];
  const groups = [
    { title: 'Transform', fields: transformFields(entry) },
    { title: 'Hints', fields: hintFields(entry), folded: true },
  ];
  return entry instanceof Geometry && entry.material ? [...groups, ...materialGroups(entry.material)] : groups;
}

function field<Value extends FieldValue>(label: string, get: () => Value, set: (value: Value) => unknown): Field {
  return { label, get, set };
}

function transformFields(spatial: Spatial): Field[] {
  // Several triples give one rotation, so the one that was typed is shown for as long as it holds.
  let typed: { readonly angles: number[]; readonly rotation: quat } | undefined;
  return [
    field(
      'translation',
      () => [...spatial.localTranslation],
      ([x, y, z]) => spatial.setLocalTranslation(x, y, z),
    ),
    field(
      'rotation, °',
      () => {
        const rotation = spatial.localRotation;
        return typed && quat.exactEquals(rotation, typed.rotation) ? typed.angles : anglesOf(rotation);
      },
      (angles) => {
        spatial.setLocalRotation([0, 0, 0, 1]).rotate(angles[0] / DEGREES, angles[1] / DEGREES, angles[2] / DEGREES);
        typed = { angles, rotation: spatial.localRotation };
      },
    ),
    field(
      'scale',
      () => [...spatial.localScale],
      ([x, y, z]) => spatial.setLocalScale(x, y, z),
    ),
  ];
}

/** The inverse of `Spatial.rotate(x, y, z)`, in degrees. */
function anglesOf([x, y, z, w]: ReadonlyQuat): number[] {
  const sine = 2 * (x * y + w * z);
  // At a right angle about z, the other two axes coincide.
  const angles =
    Math.abs(sine) > 1 - 1e-9
      ? [0, Math.atan2(2 * (x * z + w * y), 1 - 2 * (x * x + y * y)), (Math.sign(sine) * Math.PI) / 2]
      : [
          Math.atan2(2 * (w * x - y * z), 1 - 2 * (x * x + z * z)),
          Math.atan2(2 * (w * y - x * z), 1 - 2 * (y * y + z * z)),
          Math.asin(sine),
        ];
  return angles.map((angle) => angle * DEGREES);
}

function hintFields(spatial: Spatial): Field[] {
  const hints = [
    ['cullHint', 'localCullHint', CullHint],
    ['batchHint', 'localBatchHint', BatchHint],
    ['shadowMode', 'localShadowMode', ShadowMode],
  ] as const;
  return hints.map(([label, local, choices]) => ({
    label,
    choices: Object.keys(choices),
    get: () => spatial[local],
    set: (value) => Reflect.set(spatial, label, value),
  }));
}

function lightFields(light: Light): Field[] {
  const property = (name: string): Field =>
    field(
      name,
      (): FieldValue => {
        const value = Reflect.get(light, name);
        return typeof value === 'object' ? [...value] : value;
      },
      (value) => Reflect.set(light, name, value),
    );
  const setColor = ([red, green, blue]: readonly number[]): void => {
    light.color = [red, green, blue];
  };
  // Kept apart, so that the colour outlasts an intensity of 0.
  let hue = [1, 1, 1];
  const intensity = (): number => {
    const peak = peakOf([...light.color]);
    if (peak > 0) hue = [...light.color].map((part) => part / peak);
    return peak;
  };
  return [
    property('enabled'),
    colorField('color', () => [...light.color], setColor),
    field('intensity', intensity, (value) => {
      intensity();
      setColor(hue.map((part) => part * Math.max(value, 0)));
    }),
    ...LIGHT_PROPERTIES.filter((name) => name in light).map(property),
  ];
}

function peakOf([red, green, blue]: readonly number[]): number {
  return Math.max(red, green, blue);
}

/** A picker works in sRGB and ends at white, so brightness above 1 and alpha are kept as they are. */
function colorField(label: string, get: () => number[], set: (color: number[]) => void): Field {
  const brightness = (): number => Math.max(1, peakOf(get()));
  const toHex = (part: number): string => {
    const linear = Math.max(part / brightness(), 0);
    const encoded = linear > 0.0031308 ? 1.055 * linear ** (1 / 2.4) - 0.055 : 12.92 * linear;
    return Math.round(255 * encoded)
      .toString(16)
      .padStart(2, '0');
  };
  return {
    style: 'color',
    ...field(
      label,
      () => `#${get().slice(0, 3).map(toHex).join('')}`,
      (hex) => set(get().map((part, i) => (i < 3 ? toLinearColor(hex)[i] * brightness() : part))),
    ),
  };
}

function materialGroups(material: Material): FieldGroup[] {
  const parameters = [...material.def.parameters.values()];
  const fields = (set: boolean): Field[] =>
    parameters
      .filter(({ name }) => (material.get(name) !== undefined) === set)
      .flatMap((parameter) => parameterFields(material, parameter));
  const groups = [
    { title: `Material: ${material.name || material.def.name}`, fields: fields(true) },
    { title: 'Unset parameters', fields: fields(false).filter(({ set }) => set), folded: true },
  ];
  return groups.filter((group) => group.fields.length > 0);
}

/** One that is unset reads as zero, as its uniform does. */
function parameterFields(material: Material, { name, type }: ParameterDef): Field[] {
  const set = (value: boolean | number | number[]): unknown => material.set(name, value);
  if (type === 'Boolean') return [field(name, () => material.get(name) === true, set)];
  if (type === 'Float' || type === 'Int') {
    return [
      { ...field(name, () => Number(material.get(name) ?? 0), set), style: type === 'Int' ? 'integer' : undefined },
    ];
  }
  const components = COMPONENTS[type];
  if (!components) return [{ label: name, get: () => describe(material.get(name), type) }];
  const isColor = type === 'Color' || (components > 2 && COLOR_NAME.test(name));
  // A colour that is picked for the first time must not be invisible.
  const unset = [0, 0, 0, Number(isColor)].slice(0, components);
  const get = (): number[] => (material.get(name) as number[] | undefined) ?? unset;
  return isColor ? [colorField(name, get, set), field(`${name}, linear`, get, set)] : [field(name, get, set)];
}

function describe(value: unknown, type: string): string {
  if (!(value instanceof Texture)) return value === undefined ? 'unset' : type;
  const { name = '', width, height } = value.image;
  return `${width}×${height} ${name}`.trim();
}
