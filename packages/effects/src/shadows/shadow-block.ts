import { BufferUsage, type Camera, MappableBuffer, Struct } from '@engine/core';
import type { Tile } from './shadow-atlas.js';
import type { ShadowSource } from './view-shadows.js';

export const MAX_SHADOWED_LIGHTS = 16;
const KINDS = { cascades: 0, cone: 1, cube: 2 };

// As in Shadows.glsllib.
const layout = () =>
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
      }),
      MAX_SHADOWED_LIGHTS,
    ),
    Shadows_tiles: Struct.array(
      Struct.define({ viewProjection: 'mat4', area: 'vec4', texel: 'vec2' }),
      6 * MAX_SHADOWED_LIGHTS,
    ),
  }).bind('std140');

/** What shaders need to find and read the maps of a view. */
export class ShadowBlock {
  readonly #layout = layout();
  readonly buffer: MappableBuffer = new MappableBuffer(this.#layout.size, { usage: BufferUsage.Uniform });
  readonly #fields = this.buffer.mapStructs(this.#layout).get();

  setLight(index: number, source: ShadowSource, firstTile: number, fade: readonly number[]): void {
    const light = this.#fields.Shadows_lights.at(index);
    light.id.set(source.light.id);
    light.intensity.set(source.shadowIntensity);
    light.thickness.set(source.edgesThickness);
    light.kind.set(KINDS[source.kind]);
    light.firstTile.set(firstTile);
    light.tiles.set(source.mapCount);
    light.fade.set(fade);
  }

  setLightCount(count: number): void {
    if (count < MAX_SHADOWED_LIGHTS) this.#fields.Shadows_lights.at(count).id.set(-1);
  }

  setTile(index: number, { area, layer }: Tile, camera: Camera, size: number): void {
    const tile = this.#fields.Shadows_tiles.at(index);
    tile.viewProjection.set(camera.viewProjectionMatrix);
    tile.area.set([area.x, area.y, area.width, layer]);
    tile.texel.set([2 / (size * camera.projectionMatrix[0]), 2 / size]);
  }
}
