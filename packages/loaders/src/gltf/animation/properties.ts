import type { AnimatedProperty } from '@engine/animation';
import { CameraControl, LightControl, type Spatial } from '@engine/core';
import type { JsonField } from '../../json-field.js';
import { groupBy } from '../../shared/group-by.js';
import { INTENSITY_OF_WHITE } from '../lights.js';
import { extensionOf, fieldAt } from '../material-maps.js';
import { materialProperties } from '../material-properties.js';
import type { PaintedMaterial } from '../painter.js';
import type { Pointer } from '../pointer.js';
import type { BuiltNode } from './built-node.js';

/** What one of the file's properties is in the model. */
export interface PropertyMatch {
  /** Numbers in each of the file's values. */
  readonly size: number;
  /** From the file's unit to the engine's. */
  readonly factor?: number;
  readonly base?: readonly number[];
  /** None if nothing in the scene shows it. */
  readonly targets: readonly { spatial: Spatial; property: AnimatedProperty; variant?: string }[];
}

type Table = Readonly<Record<string, readonly [property: AnimatedProperty, size: number, factor?: number]>>;

const LIGHT: Table = {
  color: ['light.color', 3],
  intensity: ['light.intensity', 1, 1 / INTENSITY_OF_WHITE],
  range: ['light.range', 1],
  'spot/innerConeAngle': ['light.innerAngle', 1],
  'spot/outerConeAngle': ['light.outerAngle', 1],
};
const CAMERA: Table = {
  'perspective/yfov': ['camera.fovDegrees', 1, 180 / Math.PI],
  'perspective/znear': ['camera.near', 1],
  'perspective/zfar': ['camera.far', 1],
  'orthographic/ymag': ['camera.frustumHeight', 1, 2],
  'orthographic/znear': ['camera.near', 1],
  'orthographic/zfar': ['camera.far', 1],
};
const MAP_TRANSFORM = /^(.+)\/extensions\/KHR_texture_transform\/(offset|rotation|scale)$/;
/** What Unshaded calls the parameters of PBRLighting that it has too. */
const UNSHADED: Readonly<Record<string, string>> = {
  BaseColor: 'Color',
  BaseColorMapTransform: 'ColorMapTransform',
};

/** Finds what the pointers of KHR_animation_pointer stand for, apart from transforms and morph weights. */
export class PropertyFinder {
  readonly #switches: ReadonlyMap<string, readonly Spatial[]>;
  readonly #materials: ReadonlyMap<string, readonly PaintedMaterial[]>;
  /** By the place of a light or camera, the spatials that carry a copy of it. */
  readonly #carriers = new Map<string, Spatial[]>();

  constructor(
    nodes: Iterable<BuiltNode>,
    switches: ReadonlyMap<string, readonly Spatial[]>,
    materials: readonly PaintedMaterial[],
  ) {
    this.#switches = switches;
    this.#materials = groupBy(materials, ({ source }) => source.place);
    for (const { node, spatial } of nodes) {
      const carry = (place: string): unknown =>
        this.#carriers.get(place)?.push(spatial as Spatial) ?? this.#carriers.set(place, [spatial as Spatial]);
      const light = node.get('extensions').get('KHR_lights_punctual').get('light');
      if (spatial?.getControl(LightControl)) carry(`extensions.KHR_lights_punctual.lights[${light.value}]`);
      if (spatial?.getControl(CameraControl)) carry(`cameras[${node.get('camera').value}]`);
    }
  }

  /** Undefined if the engine has no such property, or the file does not define it. */
  find({ owner, list, path }: Pointer): PropertyMatch | undefined {
    if (list === 'materials') return this.#inMaterial(owner, path);
    if (list === 'nodes') {
      if (path !== 'extensions/KHR_node_visibility/visible' || !isDefined(owner, path)) return undefined;
      const switches = this.#switches.get(owner.place) ?? [];
      return { size: 1, targets: switches.map((spatial) => ({ spatial, property: 'visible' })) };
    }
    const table = list === 'lights' ? LIGHT : CAMERA;
    if (!Object.hasOwn(table, path) || !isDefined(owner, path)) return undefined;
    const [property, size, factor] = table[path];
    const targets = (this.#carriers.get(owner.place) ?? []).map((spatial) => ({ spatial, property }));
    if (list === 'cameras') return { size, factor, targets };
    const strength = owner.get('intensity').number(1) / INTENSITY_OF_WHITE;
    return { size, factor, targets, base: [...owner.get('color').numbers(3, [1, 1, 1]), strength] };
  }

  #inMaterial(source: JsonField, path: string): PropertyMatch | undefined {
    const targetsOf = (parameter: string, member = ''): PropertyMatch['targets'] =>
      (this.#materials.get(source.place) ?? []).flatMap(({ material, geometry, variant }) => {
        const name = [parameter, UNSHADED[parameter]].find((each) => material.def.parameters.has(each));
        // One that is not set has no effect, such as the cutoff of a material that is no mask.
        if (!name || material.get(name) === undefined) return [];
        return { spatial: geometry, property: `material.${name}${member}` as const, variant };
      });
    if (path === 'alphaCutoff') return { size: 1, targets: targetsOf('AlphaDiscardThreshold') };

    const { factors, maps } = materialProperties(extensionOf(source, 'pbrSpecularGlossiness').present);
    const factor = factors.find((each) => each.path.join('/') === path);
    if (factor && (!factor.optional || isDefined(source, path))) {
      return { size: [factor.fallback].flat().length, targets: targetsOf(factor.parameter) };
    }
    const [, mapPath, member] = MAP_TRANSFORM.exec(path) ?? [];
    const map = maps.find((each) => each.path.join('/') === mapPath);
    if (!map || !isDefined(source, path)) return undefined;
    const transform = fieldAt(source, path.split('/').slice(0, -1));
    return {
      size: member === 'rotation' ? 1 : 2,
      targets: targetsOf(`${map.parameter}Transform`, `.${member}`),
      base: [
        ...transform.get('offset').numbers(2, [0, 0]),
        transform.get('rotation').number(0),
        ...transform.get('scale').numbers(2, [1, 1]),
      ],
    };
  }
}

/** A property may be left at its default, but the object that has it must be there. */
function isDefined(owner: JsonField, path: string): boolean {
  return fieldAt(owner, path.split('/').slice(0, -1)).present;
}
