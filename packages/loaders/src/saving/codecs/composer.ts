import {
  Action,
  type AnimatedProperty,
  type AnimationMask,
  AnimClip,
  AnimComposer,
  BlendAction,
  ClipAction,
  type ComposerProgress,
  Joint,
  type PlaybackProgress,
  type TargetProgress,
  Tweens,
} from '@engine/animation';
import { Spatial } from '@engine/core';
import type { Input } from '../../j3o/input.js';
import { type Codec, readProperties, writeProperties } from '../codec.js';
import type { Output } from '../output.js';
import { clipsOf, modelOf } from './clips.js';
import { readEntries } from './values.js';

const SETTINGS = ['enabled', 'globalSpeed'] as const;
/** The layer's index, loop, time, fade, fade length, started and ended. */
const PLAYBACK_SIZE = 7;

export const partsOf = (action: Action): readonly Action[] =>
  action instanceof BlendAction ? action.actions : (Tweens.describe(action)?.parts ?? []);

function writeLayers({ layers }: AnimComposer, output: Output): void {
  output.writeList(
    'layerNames',
    layers.map(({ name }) => name),
  );
  output.writeList(
    'layerMasks',
    layers.map(({ mask }) => output.unlessPlain('a mask', mask)),
  );
  output.writeNumbers(
    'layerWeights',
    layers.map(({ weight }) => weight),
  );
}

function readLayers(composer: AnimComposer, input: Input): void {
  const [masks, weights] = [input.readArray('layerMasks'), input.readNumbers('layerWeights')];
  for (const [i, name] of input.readStrings('layerNames').entries()) {
    composer.makeLayer(name, masks[i] as AnimationMask | undefined).weight = weights[i];
  }
}

function writeProgress({ playbacks, targets }: ComposerProgress, output: Output): void {
  const all = [...playbacks.values()].flatMap((list, layer) => list.map((playback) => ({ ...playback, layer })));
  const names = all.map(({ name }) => name);
  output.writeList('playbackNames', names);
  output.writeList(
    'playbackActions',
    all.map(({ action }) => action),
    names,
  );
  const numbers = all.flatMap((each) => [
    each.layer,
    each.loop,
    each.time,
    each.fade,
    each.fadeLength,
    each.started,
    each.ended,
  ]);
  output.writeNumbers('playbacks', numbers.map(Number));
  output.writeList(
    'targets',
    targets.map(({ target }) => target),
  );
  output.writeNumbers(
    'rests',
    targets.flatMap(({ isMorph, moved, rest }) => [Number(isMorph), moved, rest.length, ...rest]),
  );
  if (!targets.some(({ property }) => property)) return;
  output.writeList(
    'targetProperties',
    targets.flatMap(({ property, variant }) => [property, variant]),
  );
}

function readPlaybacks(input: Input): ComposerProgress['playbacks'] {
  const layers = input.readStrings('layerNames').map((name): [string, PlaybackProgress[]] => [name, []]);
  const [numbers, actions] = [input.readNumbers('playbacks'), input.readArray('playbackActions')];
  for (const [i, name] of input.readStrings('playbackNames').entries()) {
    const [layer, loop, time, fade, fadeLength, started, ended] = numbers.slice(
      i * PLAYBACK_SIZE,
      (i + 1) * PLAYBACK_SIZE,
    );
    const action = actions[i] instanceof Action ? actions[i] : undefined;
    const [, playbacks] = layers[layer] ?? input.refuse('playbacks', 'on its layers');
    playbacks.push({
      name,
      action,
      loop: loop === 1,
      time,
      fade,
      fadeLength,
      started: started === 1,
      ended: ended === 1,
    });
  }
  return new Map(layers);
}

function readTargets(input: Input): TargetProgress[] {
  const numbers = input.readNumbers('rests');
  let at = 0;
  const names = input.readArray('targetProperties');
  const nameAt = (i: number): string | undefined => (typeof names[i] === 'string' ? names[i] : undefined);
  return input.readArray('targets').flatMap((target, i) => {
    const [property, variant] = [nameAt(2 * i) as AnimatedProperty | undefined, nameAt(2 * i + 1)];
    const [isMorph, moved, length] = numbers.slice(at, at + 3);
    const rest = numbers.slice(at + 3, at + 3 + length);
    at += 3 + length;
    // One of the application's own class may have been left out.
    if (!(target instanceof Spatial || target instanceof Joint)) return [];
    return { target, isMorph: isMorph === 1, property, variant, moved, rest };
  });
}

/** Formats 1 and 2 hold only the action that each layer plays, and its time. */
function restartLayers(composer: AnimComposer, input: Input): void {
  const [actions, loops, times] = [
    input.readArray('layerActions'),
    input.readArray('layerLoops'),
    input.readNumbers('layerTimes'),
  ];
  for (const [i, layer] of input.readStrings('layerNames').entries()) {
    if (actions[i] === undefined) continue;
    composer.setCurrentAction(String(actions[i]), { layer, loop: loops[i] === true, transitionLength: 0 });
    composer.getLayer(layer).time = times[i];
  }
}

export const composer: Codec<AnimComposer> = {
  type: AnimComposer,
  samples: () => [new AnimComposer()],
  write(composer, output) {
    const { playbacks, targets } = composer.progress;
    const model = modelOf(composer);
    const names = composer.actionNames;
    const actions = names.map((name) => composer.action(name));
    const all = new Set([...actions, ...[...playbacks.values()].flat().flatMap(({ action }) => action ?? [])]);
    for (const action of all) for (const part of partsOf(action)) all.add(part);
    const clipActions = [...all].filter((action) => action instanceof ClipAction);
    const own = clipsOf(
      composer,
      [...composer.animClips, ...clipActions.map(({ clip }) => clip)],
      model,
      output.exporter,
    );
    for (const action of clipActions) {
      const { speed, transitionLength } = action;
      output.substitute(action, Object.assign(new ClipAction(own(action.clip)), { speed, transitionLength }));
    }
    writeProperties(composer, SETTINGS, output);
    output.writeList('clips', composer.animClips.map(own));
    output.writeList('keys', names);
    output.writeList('values', actions, names);
    writeLayers(composer, output);
    // What has left the model must not be dragged into the file.
    writeProgress({ playbacks, targets: targets.filter(({ target }) => model.has(target)) }, output);
  },
  create: () => new AnimComposer(),
  fill(composer, input) {
    readProperties(composer, SETTINGS, input);
    for (const clip of input.readList('clips', AnimClip)) composer.addAnimClip(clip);
    for (const [name, action] of readEntries(input)) composer.addAction(String(name), action as Action);
    readLayers(composer, input);
    if (input.has('playbacks')) composer.progress = { playbacks: readPlaybacks(input), targets: readTargets(input) };
    else restartLayers(composer, input);
  },
};
