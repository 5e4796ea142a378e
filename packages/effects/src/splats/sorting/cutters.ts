import type { Control, SectionControl, Spatial } from '@engine/core';
import { mat4 } from 'gl-matrix';
import type { Cutter } from './sort-splats.js';

/** Naming the class would add the code of sections to every page with splats. */
const isSection = (control: Control): control is SectionControl => 'cutters' in control && 'inherit' in control;

/** The cutters of the sections that a cloud is in. */
export function cuttersOf(cloud: Spatial): Cutter[] {
  const found: Cutter[] = [];
  for (let at: Spatial | null = cloud; at; at = at.parent) {
    const section = at.controls.find(isSection);
    if (!section?.enabled) continue;
    for (const cutter of section.cutters) {
      const fromWorld = cutter.enabled && mat4.invert([], cutter.getWorldMatrix([]));
      if (!fromWorld) continue;
      const matrix = mat4.multiply([], fromWorld, cloud.getWorldMatrix([])) as number[];
      found.push({ keep: 'keep' in cutter ? cutter.keep : 'Behind', matrix });
    }
    if (!section.inherit) break;
  }
  return found;
}
