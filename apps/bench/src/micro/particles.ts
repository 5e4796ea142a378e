// 50,000 particles that are born, fall, fade and die, beside Babylon.js's particle system on the CPU. Each side moves
// them and fills its instance buffer for 10 frames; neither has a graphics device.
import { NullEngine } from '@babylonjs/core/Engines/nullEngine.js';
import { ParticleSystem } from '@babylonjs/core/Particles/particleSystem.js';
import { Scene } from '@babylonjs/core/scene.js';
import { ParticleEmitter } from '@engine/effects';
import { race } from '../race.js';

const COUNT = 50_000;
const STEP = 1 / 60;

const ours = new ParticleEmitter('ours', {
  numParticles: COUNT,
  particlesPerSec: COUNT,
  lowLife: 1,
  highLife: 2,
  initialVelocity: [0, 5, 0],
  gravity: [0, 9.8, 0],
});

const scene = new Scene(new NullEngine());
const theirs = new ParticleSystem('theirs', COUNT, scene);
Object.assign(theirs, { emitRate: COUNT, minLifeTime: 1, maxLifeTime: 2, updateSpeed: STEP, isReady: () => true });
theirs.gravity.y = -9.8;
theirs.start();

function runOurs(): void {
  for (let frame = 0; frame < 10; frame++) ours.controls[0].update?.(STEP);
}

function runTheirs(): void {
  for (let frame = 0; frame < 10; frame++) {
    scene.incrementRenderId();
    Object.assign(scene, { _frameId: scene.getFrameId() + 1 });
    theirs.animate();
  }
}

for (let round = 0; round < 15; round++) for (const run of [runOurs, runTheirs]) run();
await race('10 frames of 50,000 particles', { ours: runOurs, 'Babylon.js': runTheirs });
console.log(`Alive: ${ours.numVisibleParticles} and ${theirs.getActiveCount()}`);
