// Boxes fall on a floor and pile up, in the engine and in a bare Jolt world with the same settings. The two take turns
// step by step, and should end alike. Ours is a whole frame of an engine that draws nothing.
import { pathToFileURL } from 'node:url';
import { Box, Engine, Geometry } from '@engine/core';
import { PhysicsAppState, RigidBodyControl } from '@engine/physics';
import { headless, headlessCanvas } from '@engine/testing';
import loadJolt from 'jolt-physics';
import { formatNumber, formatTable, inTurn } from '../statistics.js';

const COUNT = Number(process.argv[2] ?? 5000);
const STEPS = 240;
const STEP = 1 / 60;
const SIDE = Math.ceil(Math.sqrt(COUNT / 8));

type Place = [number, number, number];
const FLOOR: [half: Place, place: Place] = [
  [100, 1, 100],
  [0, -1, 0],
];
/** In eight layers, each a little to the side of the last, so that the columns topple. */
const places = Array.from({ length: COUNT }, (_, i): Place => {
  const layer = Math.floor(i / SIDE ** 2);
  const [x, z] = [i % SIDE, Math.floor(i / SIDE) % SIDE].map((cell) => 1.5 * (cell - SIDE / 2) + 0.25 * layer);
  return [x, 6 + 1.5 * layer, z];
});

async function createOurs(): Promise<{ step(): void; heightOf(index: number): number; sleep(): void }> {
  const engine = await Engine.create({ canvas: headlessCanvas(8, 8), drivers: [headless()] });
  engine.viewPort.area = { width: 0 };
  const state = await PhysicsAppState.create({ wasmUrl: pathToFileURL('packages/physics/dist/jolt/jolt.wasm') });
  engine.states.attach(state);
  const add = (mesh: Box, place: Place, mass: number): RigidBodyControl => {
    const body = new RigidBodyControl({ mass });
    engine.rootNode.attachChild(new Geometry('box', mesh).move(...place).addControl(body));
    return body;
  };
  add(new Box(...FLOOR[0]), FLOOR[1], 0);
  const mesh = new Box(0.5, 0.5, 0.5);
  const bodies = places.map((place) => add(mesh, place, 1));
  engine.renderFrame(0);
  return {
    step: () => engine.renderFrame(STEP),
    heightOf: (index) => bodies[index].physicsLocation[1],
    sleep() {
      for (const body of bodies) Object.assign(body, { linearDamping: 50, angularDamping: 50, gravityFactor: 0 });
      for (let step = 0; step < 600 && state.physicsSpace.activeCount > 0; step++) engine.renderFrame(STEP);
      if (state.physicsSpace.activeCount > 0) throw new Error('The boxes do not go to sleep.');
    },
  };
}

async function createBare(): Promise<{ step(): void; heightOf(index: number): number }> {
  const jolt = await loadJolt();
  const settings = Object.assign(new jolt.JoltSettings(), { mMaxContactConstraints: 16_000 });
  const [pairs, trees] = [new jolt.ObjectLayerPairFilterTable(2), new jolt.BroadPhaseLayerInterfaceTable(2, 2)];
  for (const layer of [0, 1]) {
    pairs.EnableCollision(layer, 1);
    trees.MapObjectToBroadPhaseLayer(layer, new jolt.BroadPhaseLayer(layer));
  }
  settings.mObjectLayerPairFilter = pairs;
  settings.mBroadPhaseLayerInterface = trees;
  settings.mObjectVsBroadPhaseLayerFilter = new jolt.ObjectVsBroadPhaseLayerFilterTable(trees, 2, pairs, 2);
  const world = new jolt.JoltInterface(settings);
  const system = world.GetPhysicsSystem();
  system.SetPhysicsSettings(Object.assign(system.GetPhysicsSettings(), { mPenetrationSlop: 0.005 }));
  const shapeOf = (half: Place) => new jolt.BoxShape(new jolt.Vec3(...half), 0.03);
  const add = (shape: ReturnType<typeof shapeOf>, place: Place, layer: number) => {
    const type = layer ? jolt.EMotionType_Dynamic : jolt.EMotionType_Static;
    const made = new jolt.BodyCreationSettings(shape, new jolt.RVec3(...place), new jolt.Quat(0, 0, 0, 1), type, layer);
    Object.assign(made, { mFriction: 0.5, mLinearDamping: 0, mMaxAngularVelocity: 200 });
    made.mOverrideMassProperties = jolt.EOverrideMassProperties_CalculateInertia;
    made.mMassPropertiesOverride.mMass = 1;
    const body = system.GetBodyInterface().CreateBody(made);
    system.GetBodyInterface().AddBody(body.GetID(), jolt.EActivation_Activate);
    return body;
  };
  add(shapeOf(FLOOR[0]), FLOOR[1], 0);
  const shape = shapeOf([0.5, 0.5, 0.5]);
  const bodies = places.map((place) => add(shape, place, 1));
  system.OptimizeBroadPhase();
  return { step: () => world.Step(STEP, 1), heightOf: (index) => bodies[index].GetPosition().GetY() };
}

function time(run: () => void): number {
  const start = performance.now();
  run();
  return performance.now() - start;
}

const [bare, ours] = [await createBare(), await createOurs()];
const samples = [bare, ours].map((world) => ({ world, times: [] as number[] }));
for (let step = 0; step < STEPS; step++)
  for (const { world, times } of inTurn(samples, step)) times.push(time(world.step));
const agreeing = places.filter((_, i) => bare.heightOf(i) === ours.heightOf(i)).length;
console.log(`${agreeing} of ${COUNT} boxes end at exactly the same height in both.`);

// The first steps warm the code up. The lowest boxes land in the 64th.
const rows = Object.entries({ 'In the air': [20, 60], 'Piling up': [60, STEPS], 'The whole fall': [20, STEPS] }).map(
  ([name, [from, to]]) => {
    const [a, b] = samples.map(({ times }) => times.slice(from, to).reduce((sum, each) => sum + each) / (to - from));
    return [name, formatNumber(a), formatNumber(b), `${(100 * (b / a - 1)).toFixed(1)}%`];
  },
);
ours.sleep();
const asleep = time(() => Array.from({ length: 1000 }, ours.step)) / 1000;
console.log(
  formatTable([
    [`${COUNT} boxes`, "Jolt's step, ms", 'Our frame, ms', 'On top'],
    ...rows,
    ['Asleep', '', formatNumber(asleep), ''],
  ]),
);
