import { type Light, type MatParamOverride, Node, type Spatial } from '@engine/core';
import type { Input } from './input.js';

export interface Contents {
  readonly lights: readonly Light[];
  readonly overrides: readonly MatParamOverride[];
  readonly controls: readonly object[];
  readonly children: readonly Spatial[];
}

/** The file's contents replace what the constructor of a user's class may have put there. */
export function setContents(spatial: Spatial, { lights, overrides, controls, children }: Contents, input: Input): void {
  for (const light of spatial.localLights) spatial.removeLight(light);
  for (const override of spatial.localMatParamOverrides) spatial.removeMatParamOverride(override);
  for (const control of spatial.controls) if (!control.transient) spatial.removeControl(control);
  for (const light of lights) spatial.addLight(light);
  for (const override of overrides) spatial.addMatParamOverride(override);
  if (spatial instanceof Node) {
    spatial.detachAllChildren();
    for (const child of children) spatial.attachChild(child);
  }
  for (const control of controls) input.importer.addControl(spatial, control);
}
