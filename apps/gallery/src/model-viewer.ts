import { AnimComposer } from '@engine/animation';
import {
  AssetKey,
  type AssetLocator,
  AssetManager,
  type AudioData,
  type BitmapFont,
  type Engine,
  type LoadOptions,
  Material,
  Spatial,
} from '@engine/core';
import { FilterPostProcessor } from '@engine/effects';
import { type FileLocator, registerLoaders, ZipLocator } from '@engine/loaders';
import { AudioListenerState, AudioNode, BitmapText } from '@engine/toolkit';
import type { Example } from './example.js';
import { modelOf, present } from './presentation.js';

/** By what a loader makes, the most wanted first. A loader without a type, as for `.j3o`, usually makes a model. */
const SHOWN = ['model', 'material', 'font', 'texture', 'sound'];

function fileNameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** A model's paths seldom start at the root of the archive that it came in. */
function byName(zip: ZipLocator): AssetLocator {
  const paths = new Map(zip.paths.map((path) => [fileNameOf(path).toLowerCase(), path]));
  return {
    locate: (path) => zip.locate(paths.get(fileNameOf(path).toLowerCase()) ?? path),
    describe: () => 'its other folders',
  };
}

/** Makes the files, and those in any archives among them, known to the manager, and returns their paths. */
async function mount(assets: AssetManager, files: FileLocator, options: LoadOptions): Promise<string[]> {
  const { paths } = files;
  assets.registerLocator(files);
  for (const path of paths.filter((name) => /\.zip$/i.test(name))) {
    const zip = await ZipLocator.open(await assets.loadBytes(path, options), path);
    assets.registerLocator(zip).registerLocator(byName(zip));
    paths.push(...zip.paths);
  }
  return paths;
}

/** The files of the most wanted kind. A scene comes before the meshes that it places. */
function candidatesAmong(assets: AssetManager, paths: readonly string[]): string[] {
  const isOf = (type: string, path: string): boolean => {
    const loader = assets.getLoader(path);
    return loader !== undefined && (loader.type ?? 'model') === type;
  };
  const rank = (path: string): number => Number(/\.j3f$/i.test(path)) - Number(/\.scene$/i.test(path));
  const groups = SHOWN.map((type) => paths.filter((path) => isOf(type, path)).sort());
  return groups.find((group) => group.length > 0)?.sort((a, b) => rank(a) - rank(b)) ?? [];
}

function play({ rootNode }: Engine, clip: string): void {
  for (const spatial of rootNode) {
    const composer = spatial.getControl(AnimComposer);
    if (composer?.clipNames.includes(clip)) composer.setCurrentAction(clip);
  }
}

async function show(engine: Engine, asset: unknown, type: string | undefined): Promise<Spatial> {
  if (type === 'font')
    return new BitmapText({ font: asset as BitmapFont, text: 'Sphinx of black quartz,\njudge my vow!' });
  if (type !== 'sound') return modelOf(engine, asset);
  const sound = asset as AudioData;
  // Of two views, only the first plays it.
  if (engine.canvas === document.querySelector('#stage canvas')) {
    engine.states.attach(new AudioListenerState());
    engine.rootNode.attachChild(new AudioNode(sound, { positional: false }).play());
  }
  return new BitmapText(`${sound.duration.toFixed(1)} s at ${sound.sampleRate} Hz`);
}

/** Loads the most wanted of the files, and returns an example that shows it. */
export async function viewModel(
  files: FileLocator,
  warn: (message: string) => void,
  options: LoadOptions,
): Promise<Example> {
  const assets = registerLoaders(new AssetManager());
  assets.on('warning', warn);
  const all = await mount(assets, files, options);
  const paths = candidatesAmong(assets, all);
  const [path] = paths;
  if (!path) {
    const names = all.slice(0, 5).join(', ') || 'an empty folder';
    throw new Error(`There is nothing of a known format in what was given: ${names}.`);
  }
  const asset = await assets.loadAsset(path, options);
  const parts = asset instanceof Spatial ? [...asset] : [];
  if (asset instanceof Spatial && asset.vertexCount === 0) warn(`${path} has nothing to draw.`);
  const clips = [...new Set(parts.flatMap((part) => part.getControl(AnimComposer)?.clipNames ?? []))];
  return {
    title: fileNameOf(path),
    description: paths.length > 1 ? `The first of ${paths.length} among your files.` : 'Your file.',
    inputs: clips.length > 0 ? [{ label: 'Clip', options: clips, apply: play }] : [],
    async setup(engine: Engine): Promise<void> {
      const shown = await show(engine, asset, assets.getLoader(path)?.type);
      present(engine, shown, asset instanceof Spatial || asset instanceof Material);
      if (clips.length > 0) play(engine, clips[0]);
      if (!(asset instanceof FilterPostProcessor)) return;
      // Each viewport needs filters of its own.
      const key = new AssetKey<FilterPostProcessor>(path);
      engine.viewPort.addProcessor(await assets.loadAssetFromBytes(key, await assets.loadBytes(path)));
    },
  };
}
