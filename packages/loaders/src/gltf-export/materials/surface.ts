import type { Warn } from '../losses.js';
import {
  ALPHA,
  haveSameCoordinates,
  inputsOf,
  type MapInput,
  type MapPlan,
  product,
  RED,
} from '../textures/map-plan.js';

/** A material in glTF's model. Factors and maps go by the names of the parameters of PBRLighting that they load as. */
export class Surface {
  unlit = false;
  readonly factors: Record<string, number | readonly number[] | undefined> = {};
  readonly maps: Record<string, MapPlan | undefined> = {};

  /** What a clip's keys for a parameter are multiplied by, unless that is 1. Undefined where no such number will do. */
  readonly trackScales: Record<string, number | undefined> = {};

  /** A plan that reads no texture is no map. */
  setMap(name: string, plan: MapPlan): void {
    if (inputsOf(plan).length > 0) this.maps[name] = plan;
  }

  /** glTF has no light maps. One is multiplied into the base colour if that has no other coordinates. */
  addLightMap(lightMap: MapInput | undefined, warn: Warn): void {
    if (!lightMap) return;
    const base = this.maps.BaseColorMap ?? [];
    if (inputsOf(base).every((input) => haveSameCoordinates(input, lightMap))) {
      warn('its light map is multiplied into its base colour.');
      const lit = [0, 1, 2].map((at) => product(...(base[at]?.terms ?? []), [lightMap, at]));
      this.maps.BaseColorMap = [...lit, base[ALPHA] ?? product()];
    } else if (this.unlit || this.maps.LightMap) warn('its light map is left out.');
    else {
      warn('its light map becomes an occlusion map, which darkens only indirect light.');
      this.maps.LightMap = [product([lightMap, RED])];
    }
  }
}
