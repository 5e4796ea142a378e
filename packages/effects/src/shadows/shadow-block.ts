import { BufferUsage, type Camera, MappableBuffer, Struct } from '@engine/core';
import { mat4, type ReadonlyVec3 } from 'gl-matrix';
import type { Tile } from './shadow-atlas.js';
import type { ShadowSource } from './view-shadows.js';

export const MAX_SHADOWED_LIGHTS = 16;
const KINDS = { cascades: 0, cone: 1, cube: 2 };
const NOTHING = [0, 0, 0] as const;

// As in Shadows.glsllib.
const lightsLayout = () =>
  Struct.define({
    Shadows_lights: Struct.array(
      Struct.define({
        id: 'float',
        intensity: 'float',
        thickness: 'float',
        kind: 'int',
        firstTile: 'int',
        tiles: 'int',
        fade: 'vec2',
        halfWidth: 'vec3',
        radius: 'float',
        halfHeight: 'vec3',
        widest: 'float',
      }),
      MAX_SHADOWED_LIGHTS,
    ),
  }).bind('std140');
const tilesLayout = () =>
  Struct.define({
    Shadows_tiles: Struct.array(
      Struct.define({ viewProjection: 'mat4', area: 'vec4', texel: 'vec2', depthScale: 'float' }),
      6 * MAX_SHADOWED_LIGHTS,
    ),
  }).bind('std140');

/** What shaders need to find and read the maps of a view. */
export class ShadowBlock {
  readonly lights: MappableBuffer = new MappableBuffer(lightsLayout().size, { usage: BufferUsage.Uniform });
  readonly tiles: MappableBuffer = new MappableBuffer(tilesLayout().size, { usage: BufferUsage.Uniform });
  readonly #lightFields = this.lights.mapStructs(lightsLayout()).get().Shadows_lights;
  readonly #tileFields = this.tiles.mapStructs(tilesLayout()).get().Shadows_tiles;
  /** What each light and tile was last set from, so that still shadows upload nothing. */
  readonly #lights: (readonly number[])[] = [];
  readonly #tiles: (readonly number[])[] = [];

  setLight(index: number, source: ShadowSource, firstTile: number, fade: readonly number[]): void {
    const { shadowIntensity, edgesThickness, mapCount } = source;
    const values = [source.light.id, shadowIntensity, edgesThickness, KINDS[source.kind], firstTile, mapCount, ...fade];
    const { halfWidth = NOTHING, halfHeight = NOTHING, radius = 0, widest = 0 } = source.extent ?? {};
    values.push(...halfWidth, ...halfHeight, radius, widest);
    if (!remember(this.#lights, index, values)) return;
    const light = this.#lightFields.at(index);
    light.id.set(source.light.id);
    light.intensity.set(shadowIntensity);
    light.thickness.set(edgesThickness);
    light.kind.set(KINDS[source.kind]);
    light.firstTile.set(firstTile);
    light.tiles.set(mapCount);
    light.fade.set(fade);
    light.halfWidth.set(halfWidth);
    light.halfHeight.set(halfHeight);
    light.radius.set(radius);
    light.widest.set(widest);
  }

  setLightCount(count: number): void {
    if (count < MAX_SHADOWED_LIGHTS && remember(this.#lights, count, [-1])) this.#lightFields.at(count).id.set(-1);
  }

  setTile(index: number, { area, layer }: Tile, camera: Camera, size: number, origin: ReadonlyVec3): void {
    const viewProjection = mat4.translate([], camera.viewProjectionMatrix, origin);
    if (!remember(this.#tiles, index, [area.x, area.y, area.width, layer, size, ...viewProjection])) return;
    const tile = this.#tileFields.at(index);
    tile.viewProjection.set(viewProjection);
    tile.area.set([area.x, area.y, area.width, layer]);
    tile.texel.set([2 / (size * camera.projectionMatrix[0]), 2 / size]);
    tile.depthScale.set(1 / Math.abs(camera.projectionMatrix[camera.isParallelProjection ? 10 : 14]));
  }

  dispose(): void {
    this.lights.dispose();
    this.tiles.dispose();
  }
}

/** Returns whether the values differ from the last ones. */
function remember(last: (readonly number[])[], index: number, values: readonly number[]): boolean {
  if (values.every((value, i) => value === last[index]?.[i])) return false;
  last[index] = values;
  return true;
}
