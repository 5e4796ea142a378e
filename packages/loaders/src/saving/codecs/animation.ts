import {
  Action,
  type AnimationMask,
  AnimClip,
  AnimComposer,
  BlendAction,
  type BlendSpace,
  ClipAction,
  LinearBlendSpace,
  Tweens,
} from '@engine/animation';
import type { Input } from '../../j3o/input.js';
import { type Codec, type Codecs, readProperties, writeProperties } from '../codec.js';
import type { Output } from '../output.js';
import { armatureCodecs } from './armatures.js';
import { clipCodecs, clipsOf } from './clips.js';
import { readEntries } from './values.js';

const PACE = ['speed', 'transitionLength'] as const;
const ACTIVE = ['firstActiveIndex', 'secondActiveIndex'] as const;

const partsOf = (action: Action): readonly Action[] =>
  action instanceof BlendAction ? action.actions : (Tweens.describe(action)?.parts ?? []);

function createAction(input: Input): Action {
  const kind = input.readString('kind');
  const parts = input.readList('parts', Action);
  if (kind === 'clip') return new ClipAction(input.require('clip', AnimClip));
  if (kind === 'sequence' || kind === 'parallel') return Tweens[kind](...parts);
  if (kind === 'stretch') return Tweens.stretch(input.readNumber('seconds'), parts[0]);
  if (kind === 'invert') return Tweens.invert(parts[0]);
  if (kind === 'delay') return Tweens.delay(input.readNumber('seconds'));
  if (kind !== 'blend') return input.refuse('kind', 'a kind of action');
  // A space of the application's own may have been left out.
  const space = (input.read('blendSpace') as BlendSpace | undefined) ?? new LinearBlendSpace(0, 1);
  const blend = new BlendAction(space, ...parts);
  readProperties(blend, ACTIVE, input);
  return blend;
}

const action: Codec<Action> = {
  type: Action,
  coversSubclasses: true,
  write(action, output) {
    const tween = Tweens.describe(action);
    writeProperties(action, PACE, output);
    output.write('kind', tween?.kind ?? (action instanceof ClipAction ? 'clip' : 'blend'));
    output.write('seconds', tween?.seconds);
    output.writeList('parts', partsOf(action));
    if (action instanceof ClipAction) output.write('clip', action.clip);
    if (action instanceof BlendAction) {
      writeProperties(action, ACTIVE, output);
      output.write('blendSpace', output.unlessPlain('a blend space', action.blendSpace));
    }
    if (tween?.callsBack) output.warn('a function cannot be saved, so its tween becomes a delay.');
  },
  create(input) {
    const action = createAction(input);
    readProperties(action, PACE, input);
    return action;
  },
};

const linearBlendSpace: Codec<LinearBlendSpace> = {
  type: LinearBlendSpace,
  write: (space, output) => writeProperties(space, ['minValue', 'maxValue', 'value'], output),
  create(input) {
    const space = new LinearBlendSpace(input.readNumber('minValue'), input.readNumber('maxValue'));
    space.value = input.readNumber('value');
    return space;
  },
};

/** As lists with an item for each layer. */
function writeLayers(composer: AnimComposer, output: Output): void {
  const { layers } = composer;
  const playing = layers.map(({ name, playing }) => {
    if (playing?.fading) output.warn(`the fade on the layer "${name}" is saved as though it were over.`);
    if (!playing?.action || (composer.hasAction(playing.name) && composer.action(playing.name) === playing.action))
      return playing;
    output.warn(`the layer "${name}" is saved as stopped, for its action "${playing.name}" was removed.`);
    return undefined;
  });
  output.writeList(
    'layerNames',
    layers.map(({ name }) => name),
  );
  output.writeList(
    'layerMasks',
    layers.map(({ mask }) => output.unlessPlain('a mask', mask)),
  );
  output.writeList(
    'layerActions',
    playing.map((each) => each?.action && each.name),
  );
  output.writeList(
    'layerLoops',
    playing.map((each) => each?.loop),
  );
  output.writeNumbers(
    'layerWeights',
    layers.map(({ weight }) => weight),
  );
  output.writeNumbers(
    'layerTimes',
    layers.map(({ time }) => time),
  );
}

function readLayers(composer: AnimComposer, input: Input): void {
  const [masks, actions, loops] = ['layerMasks', 'layerActions', 'layerLoops'].map((name) => input.readArray(name));
  const [weights, times] = ['layerWeights', 'layerTimes'].map((name) => input.readNumbers(name));
  for (const [i, name] of input.readStrings('layerNames').entries()) {
    const layer = composer.makeLayer(name, masks[i] as AnimationMask | undefined);
    layer.weight = weights[i];
    if (actions[i] === undefined) continue;
    composer.setCurrentAction(String(actions[i]), { layer: name, loop: loops[i] === true, transitionLength: 0 });
    layer.time = times[i];
  }
}

const SETTINGS = ['enabled', 'globalSpeed'] as const;

const composer: Codec<AnimComposer> = {
  type: AnimComposer,
  write(composer, output) {
    const own = clipsOf(composer, output.exporter);
    const names = composer.actionNames;
    const actions = names.map((name) => composer.action(name));
    const all = new Set(actions);
    for (const action of all) {
      for (const part of partsOf(action)) all.add(part);
      if (!(action instanceof ClipAction)) continue;
      const { speed, transitionLength } = action;
      output.exporter.substitute(action, Object.assign(new ClipAction(own(action.clip)), { speed, transitionLength }));
    }
    writeProperties(composer, SETTINGS, output);
    output.writeList('clips', composer.animClips.map(own));
    output.writeList('keys', names);
    output.writeList('values', actions, names);
    writeLayers(composer, output);
  },
  create: () => new AnimComposer(),
  fill(composer, input) {
    readProperties(composer, SETTINGS, input);
    for (const clip of input.readList('clips', AnimClip)) composer.addAnimClip(clip);
    for (const [name, action] of readEntries(input)) composer.addAction(String(name), action as Action);
    readLayers(composer, input);
  },
};

export const readers: Codecs = {
  ...armatureCodecs,
  ...clipCodecs,
  'engine.animation.Action': action,
  'engine.animation.LinearBlendSpace': linearBlendSpace,
  'engine.animation.AnimComposer': composer,
};
