import {
  Action,
  AnimClip,
  BlendAction,
  type BlendSpace,
  ClipAction,
  LinearBlendSpace,
  Tweens,
} from '@engine/animation';
import type { Input } from '../../j3o/input.js';
import { type Codec, type Codecs, readProperties, writeProperties } from '../codec.js';
import { armatureCodecs } from './armatures.js';
import { clipCodecs } from './clips.js';
import { composer, partsOf } from './composer.js';

const PACE = ['speed', 'transitionLength'] as const;
const ACTIVE = ['firstActiveIndex', 'secondActiveIndex'] as const;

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
  samples() {
    const clip = new ClipAction(new AnimClip('', []));
    const tweens = [Tweens.sequence(clip), Tweens.parallel(clip), Tweens.invert(clip), Tweens.delay(0)];
    return [clip, new BlendAction(new LinearBlendSpace(0, 1), clip), ...tweens];
  },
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
  samples: () => [new LinearBlendSpace(0, 1)],
  write: (space, output) => writeProperties(space, ['minValue', 'maxValue', 'value'], output),
  create(input) {
    const space = new LinearBlendSpace(input.readNumber('minValue'), input.readNumber('maxValue'));
    space.value = input.readNumber('value');
    return space;
  },
};

export const readers: Codecs = {
  ...armatureCodecs,
  ...clipCodecs,
  'engine.animation.Action': action,
  'engine.animation.LinearBlendSpace': linearBlendSpace,
  'engine.animation.AnimComposer': composer,
};
