import { AnimComposer } from '@engine/animation';
import {
  AssetKey,
  type AssetManager,
  type AudioData,
  type BitmapFont,
  type Engine,
  type LoadOptions,
  Material,
  Spatial,
} from '@engine/core';
import { FilterPostProcessor } from '@engine/effects';
import { AudioListenerState, AudioNode, BitmapText } from '@engine/toolkit';
import type { Example } from '../example.js';
import { modelOf, present } from './presentation.js';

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

/** Loads a file, and returns the part of an example that shows it. */
export async function viewAsset(
  assets: AssetManager,
  path: string,
  options: LoadOptions,
): Promise<Pick<Example, 'inputs' | 'setup'>> {
  const asset = await assets.loadAsset(path, options);
  const parts = asset instanceof Spatial ? [...asset] : [];
  if (asset instanceof Spatial && asset.vertexCount === 0) assets.warn(`${path} has nothing to draw.`);
  const clips = [...new Set(parts.flatMap((part) => part.getControl(AnimComposer)?.clipNames ?? []))];
  return {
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
