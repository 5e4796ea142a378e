import type { PassStage, RenderPass } from './render-pass.js';

/** The stages of a viewport's frame, in order. Those that are not a `PassStage` hold the engine's own passes. */
export const STAGES = [
  'prepare',
  'hooksBeforeScene',
  'beforeScene',
  'opaque',
  'afterOpaque',
  'transparent',
  'afterScene',
  'hooksAfterScene',
  'filter',
  'present',
  'afterFilters',
  'hooksAfterFilters',
] as const;

export type Stage = (typeof STAGES)[number];

export const PUBLIC_STAGES: readonly PassStage[] = [
  'beforeScene',
  'afterOpaque',
  'transparent',
  'afterScene',
  'filter',
  'afterFilters',
];

/** A pass as the engine may write it, with any stage. */
export interface Pass extends Omit<RenderPass, 'stage'> {
  readonly stage?: Stage;
}

export function isPicture(name: string): boolean {
  return name === 'color' || name === 'depth';
}

export function writesPicture({ writes }: Pass): boolean {
  return writes?.some(isPicture) ?? false;
}

export function isBefore(stage: Stage, other: Stage): boolean {
  return STAGES.indexOf(stage) < STAGES.indexOf(other);
}

/** Undefined for a pass that runs whenever its readers need it. */
export function stageOf(pass: Pass, reads: readonly string[]): Stage | undefined {
  if (pass.stage || !writesPicture(pass)) return pass.stage;
  return reads.includes('color') ? 'filter' : 'afterScene';
}
