import type { AudioData } from '@engine/core';
import type { AudioNode } from '@engine/toolkit';
import { findAsset, warnOfFault } from '../find-asset.js';
import type { Importer, Reader, Readers } from '../importer.js';
import type { Input } from '../input.js';
import { importAudioNode } from '../optional-packages.js';
import { fillSpatial } from './scene.js';

const SILENCE = { sampleRate: 48_000, samples: [new Float32Array(0)] };

async function loadSound(input: Input): Promise<AudioData | undefined> {
  const { file, importer } = input;
  // Early files call this field `key`, a name that later came to mean any spatial's asset key.
  const name = input.part(input.version === 0 && !input.has('audio_key') ? 'key' : 'audio_key')?.readString('name', '');
  if (!name) return undefined;
  return importer.once(`sound ${name}`, () =>
    findAsset(file, name, (path) => file.assets.loadAudio(path)).catch((error: unknown) =>
      warnOfFault(input, `the sound ${name} is left silent`, error),
    ),
  );
}

const readerOf = (Type: typeof AudioNode): Reader<AudioNode> => ({
  load: loadSound,
  create(input) {
    const isDirectional = input.readBoolean('directional', false);
    const cone = (name: string): number => ((isDirectional ? input.readNumber(name, 360) : 360) * Math.PI) / 180;
    return new Type((input.loaded as AudioData | undefined) ?? SILENCE, {
      volume: input.readNumber('volume', 1),
      pitch: input.readNumber('pitch', 1),
      looping: input.readBoolean('looping', false),
      positional: input.readBoolean('positional', false),
      refDistance: input.readNumber('ref_distance', 10),
      maxDistance: input.readNumber('max_distance', 20),
      innerAngle: cone('inner_angle'),
      outerAngle: cone('outer_angle'),
    });
  },
  fill(node, input) {
    fillSpatial(node, input);
    node.playbackTime = Math.min(input.readNumber('time_offset', 0), node.duration);
    if (node.playbackTime > 0) input.file.cloneable = false;
    if (input.part('dry_filter')) input.warn('the filter of a sound is left out.');
    if (!input.readBoolean('directional', false)) return;
    // jME's direction is in the world, and ours is the node's +z.
    const direction = input.readNumbers('direction', [0, 0, 1]);
    if (node.children.length > 0) input.warn('a directional sound with children points along its own +z.');
    else input.afterRead(() => node.lookAt(Array.from(node.worldTranslation, (x, axis) => x + direction[axis])));
  },
});

export async function loadReaders(importer: Importer): Promise<{ readonly readers: Readers }> {
  const Type = await importAudioNode(importer);
  return { readers: Type ? { 'com.jme3.audio.AudioNode': readerOf(Type) } : {} };
}
