import { AnimComposer } from '@engine/animation';
import {
  AmbientLight,
  AssetManager,
  type BoundingVolume,
  DirectionalLight,
  type Engine,
  MemoryLocator,
} from '@engine/core';
import { registerLoaders } from '@engine/loaders';
import { vec3 } from 'gl-matrix';
import type { Example } from './example.js';
import type { UserFiles } from './user-files.js';

const VIEW_FROM = vec3.normalize([0, 0, 0], [0.5, 0.3, 1]);

function fileNameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

function assetsOf(files: UserFiles): AssetManager {
  const assets = new AssetManager();
  registerLoaders(assets);
  assets.registerLocator(new MemoryLocator(Object.fromEntries(files)));
  // Files chosen one by one have lost the folders that the model expects.
  const byName = new MemoryLocator(Object.fromEntries([...files.values()].map((file) => [file.name, file])));
  assets.registerLocator({ locate: (path) => byName.locate(fileNameOf(path)), describe: () => 'the other folders' });
  return assets;
}

/** Steps back until a sphere around the bound fits the narrower side of the view. */
function frame({ camera }: Engine, bound: BoundingVolume, aspect: number): void {
  const radius = Math.hypot(bound.extentAlong(1, 0, 0), bound.extentAlong(0, 1, 0), bound.extentAlong(0, 0, 1)) || 1;
  const slope = Math.min(aspect, 1) / camera.projectionMatrix[5];
  const distance = radius / Math.sin(Math.atan(slope));
  camera.setFrustum({ near: distance / 100, far: distance * 20 });
  camera.setLocation(vec3.scaleAndAdd([0, 0, 0], bound.center, VIEW_FROM, distance)).lookAt(bound.center);
}

function light({ rootNode, viewPort }: Engine): void {
  viewPort.backgroundColor = [0.03, 0.035, 0.05, 1];
  rootNode.addLight(new DirectionalLight({ direction: [-0.4, -0.7, -0.6], color: [1.1, 1.05, 1] }));
  rootNode.addLight(new DirectionalLight({ direction: [0.8, -0.1, -0.4], color: [0.3, 0.35, 0.45] }));
  rootNode.addLight(new DirectionalLight({ direction: [0, -0.3, 1], color: [0.6, 0.6, 0.6] }));
  rootNode.addLight(new AmbientLight({ color: [0.25, 0.25, 0.25] }));
}

function play({ rootNode }: Engine, clip: string): void {
  for (const model of rootNode.children) model.getControl(AnimComposer)?.setCurrentAction(clip);
}

/** Loads the model among the files, and returns an example that shows it framed and lit. */
export async function viewModel(files: UserFiles, warn: (message: string) => void): Promise<Example> {
  const paths = [...files.keys()].filter((path) => /\.(glb|gltf)$/i.test(path)).sort();
  const [path] = paths;
  if (!path) {
    const names = [...files.keys()].slice(0, 5).join(', ') || 'an empty folder';
    throw new Error(`There is no .glb or .gltf file in what was given: ${names}.`);
  }
  const assets = assetsOf(files);
  assets.on('warning', warn);
  const model = await assets.loadModel(path);
  if (model.triangleCount === 0) warn(`${path} has no triangles.`);
  const clips = model.getControl(AnimComposer)?.clipNames ?? [];
  return {
    title: fileNameOf(path),
    description: paths.length > 1 ? `The first of ${paths.length} models among your files.` : 'Your model.',
    inputs: clips.length > 0 ? [{ label: 'Clip', options: clips, apply: play }] : [],
    setup(engine: Engine): void {
      engine.rootNode.attachChild(model.clone());
      if (clips.length > 0) play(engine, clips[0]);
      light(engine);
      if (model.worldBound) frame(engine, model.worldBound, engine.canvas.width / engine.canvas.height);
    },
  };
}
