import { Engine, type Node } from '@engine/core';
import type { ParticleEmitter } from '@engine/effects';
import type { Backend } from '@engine/testing/playwright';
import type { BitmapText } from '@engine/toolkit';
import game from '../../apps/gallery/src/examples/island-game.js';
import { driverFor } from '../support/drivers.js';

export interface Sight {
  readonly hero: number[];
  readonly crystals: number[][];
  readonly score: string;
  readonly banner: boolean;
  readonly sparks: number;
  readonly sounds: number;
}

let engine: Engine;
let sounds = 0;

export async function start(backend: Backend): Promise<void> {
  const { start: startSound } = AudioBufferSourceNode.prototype;
  AudioBufferSourceNode.prototype.start = function (...args): void {
    sounds++;
    startSound.apply(this, args);
  };
  const canvas = Object.assign(document.createElement('canvas'), { width: 16, height: 12 });
  engine = await Engine.create({
    canvas: document.body.appendChild(canvas),
    drivers: [driverFor(backend)],
    samples: 1,
  });
  await game.setup(engine);
  // With no area the game runs but is not drawn, which spares the software rasteriser over a thousand frames.
  engine.viewPort.area = engine.guiViewPort.area = { width: 0 };
}

/** Plays for a tenth of a second. */
export function step(): Sight {
  for (let i = 0; i < 6; i++) engine.renderFrame(1 / 60);
  const { rootNode, guiNode } = engine;
  return {
    hero: [...(rootNode.getChild('character') as Node).worldTranslation],
    crystals: [...rootNode].filter(({ name }) => name === 'crystal').map((crystal) => [...crystal.worldTranslation]),
    score: (guiNode.getChild('score') as BitmapText).text,
    banner: guiNode.getChild('result')?.cullHint !== 'Always',
    sparks: (rootNode.getChild('burst') as ParticleEmitter).numVisibleParticles,
    sounds,
  };
}
