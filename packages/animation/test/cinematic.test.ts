import { Engine, Geometry, InvalidArgumentError, Mesh, Node, PerspectiveCamera } from '@engine/core';
import { headless, headlessCanvas } from '@engine/testing';
import { vec3 } from 'gl-matrix';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Dice } from '../../core/test/support/dice.js';
import {
  AnimationEvent,
  AnimClip,
  ArmatureMask,
  CallbackEvent,
  CameraEvent,
  Cinematic,
  MorphControl,
  MorphTarget,
  MorphTrack,
  MotionEvent,
  MotionPath,
  PropertyEvent,
  PropertyTrack,
  SoundEvent,
  TransformTrack,
} from '../src/index.js';
import { arm, close, slide, slider, turn } from './support.js';

const line = (from, to) => new MotionPath([from, to].map((x) => [x, 0, 0]));
const slideAlong = (node, from, to, duration) => new MotionEvent(node, line(from, to), { duration });
const xOf = (node) => Math.round(node.localTranslation[0] * 1e4) / 1e4 + 0;

async function createEngine() {
  const engine = await Engine.create({ canvas: headlessCanvas(32, 32), drivers: [headless()] });
  const errors = [];
  engine.on('error', (error) => errors.push(error));
  onTestFinished(() => engine.dispose());
  return { engine, errors };
}

/** The same seed gives the same scene and events. Times often coincide, and events fight over few targets. */
function randomShow(seed, loopMode) {
  const dice = new Dice(seed);
  const { model, armature, shoulder, elbow, composer } = arm();
  const prop = new Node('prop').setLocalTranslation(1, 2, 3);
  const morph = new MorphControl([new MorphTarget('smile', { positions: [1, 0, 0] })], [0.3]);
  const face = new Geometry('face', new Mesh().setBuffer('Position', 3, new Float32Array(3))).addControl(morph);
  model.attachChild(prop).attachChild(face);
  elbow.setLocalRotation(turn(0.3));
  const swing = new TransformTrack(shoulder, { times: [0, 0.4, 0.8], rotations: [0, 1, 0].flatMap((x) => turn(x)) });
  composer.addAnimClip(new AnimClip('Swing', [swing])).addAnimClip(slide('Slide', prop, 4, 9, 1.5));
  composer.addAnimClip(new AnimClip('Smile', [new MorphTrack(face, { times: [0, 1], weights: [0, 1] })]));
  composer.makeLayer('Top', new ArmatureMask(armature).addJoints('elbow'));
  const nodes = [new Node('a'), new Node('b'), new Node('c').setLocalTranslation(5, 5, 5)];
  nodes[0].attachChild(nodes[1]).attachChild(model);
  const cameras = [new PerspectiveCamera(), new PerspectiveCamera()];
  const viewPort = { camera: cameras[0] };
  const values = { number: 1, list: [1, 2], word: 'none', log: [] };

  const seconds = (most) => (dice.chance() ? dice.below(2 * most + 1) / 2 : dice.number(0, most));
  const ease = () => dice.pick(['Linear', 'InOut']);
  const makers = [
    () => {
      const points = Array.from({ length: 1 + dice.below(4) }, () => dice.point(5));
      const aim = dice.pick([{}, { direction: 'Path' }, { lookAt: dice.pick(nodes) }, { lookAt: [0, 9, 0] }]);
      return new MotionEvent(dice.pick([...nodes, ...cameras]), new MotionPath(points), {
        duration: seconds(3),
        ...aim,
      });
    },
    () =>
      new AnimationEvent(model, dice.pick(['Bend', 'Swing', 'Slide', 'Smile']), {
        duration: seconds(3),
        loop: dice.chance(),
        speed: dice.pick([1, 1.7, -0.6]),
        layer: dice.pick(['Default', 'Default', 'Top']),
        transitionLength: seconds(1),
        fadeOut: dice.chance(0.3) ? seconds(1) : undefined,
      }),
    () => new CameraEvent(dice.pick(cameras), { viewPort }),
    () => new PropertyEvent(values, 'number', { to: dice.number(), duration: seconds(3), ease: ease() }),
    () => new PropertyEvent(values, 'list', { to: [dice.number(), 7], duration: seconds(3), ease: ease() }),
    () => new PropertyEvent(values, 'word', { to: `${dice.below(99)}` }),
    () => new CallbackEvent(() => values.log.push(values.number), { undo: () => values.log.pop() }),
  ];
  const cinematic = new Cinematic({ duration: 6, loopMode });
  for (let i = 0; i < 20; i++) cinematic.add(seconds(5), dice.pick([makers[0], makers[1]].concat(makers))());
  const transformOf = (each) => [...each.localTranslation, ...each.localRotation];
  const state = () => ({
    numbers: [
      ...[...nodes, prop, shoulder, elbow].flatMap(transformOf),
      ...cameras.flatMap((camera) => [...camera.location, ...camera.direction]),
      ...[...morph.weights, values.number, ...values.list, ...values.log],
    ],
    rest: [values.word, cameras.indexOf(viewPort.camera)],
  });
  // As in a frame: states, and then controls.
  const step = (tpf) => {
    cinematic.update(tpf);
    composer.update(tpf);
  };
  return { cinematic, state, step };
}

function expectSame(actual, expected, label) {
  const gap = Math.max(...actual.numbers.map((value, i) => Math.abs(value - expected.numbers[i])));
  if (!(gap < 1e-4) || actual.numbers.length !== expected.numbers.length) expect(actual, label).toEqual(expected);
  expect(actual.rest, label).toEqual(expected.rest);
}

describe('the scene depends on the time alone', () => {
  const SEEDS = 12;

  test.each(['DontLoop', 'Loop', 'Cycle'])('%s: playing at any rate and speed, and seeking in any order', (mode) => {
    for (let seed = 0; seed < SEEDS; seed++) {
      const dice = new Dice(1000 + seed);
      const [played, sought] = [randomShow(seed, mode), randomShow(seed, mode)];
      const untouched = played.state();
      const longest = dice.pick([1 / 30, 0.4, 9]);
      let travelled = 0;
      played.cinematic.play();
      for (let round = 0; round < 8 && played.cinematic.playState === 'Playing'; round++) {
        played.cinematic.speed = round === 0 ? 1 : dice.pick([1, 2.5, 0.3, -0.7]);
        for (let frame = 0; frame < 12 && played.cinematic.playState === 'Playing'; frame++) {
          const tpf = dice.number(0, longest);
          played.step(tpf);
          travelled += tpf * played.cinematic.speed;
        }
        const lap = (length) => ((travelled % length) + length) % length;
        const time = { DontLoop: Math.min(Math.max(travelled, 0), 6), Loop: lap(6), Cycle: 6 - Math.abs(6 - lap(12)) }[
          mode
        ];
        expect(played.cinematic.time).toBeCloseTo(time, 7);

        for (let i = dice.below(4); i > 0; i--)
          sought.cinematic.time = dice.chance() ? dice.below(13) / 2 : dice.number(0, 6);
        sought.cinematic.time = time;
        const fresh = randomShow(seed, mode);
        fresh.cinematic.time = time;
        expectSame(played.state(), fresh.state(), `played, seed ${seed}, time ${time}`);
        expectSame(sought.state(), fresh.state(), `sought, seed ${seed}, time ${time}`);
      }
      played.cinematic.stop();
      expectSame(played.state(), untouched, `stopped, seed ${seed}`);
    }
  });

  test('also at the very times at which events start and end', () => {
    for (let seed = 0; seed < SEEDS; seed++) {
      const [played, sought] = [randomShow(seed), randomShow(seed)];
      played.cinematic.play();
      const states = Array.from({ length: 13 }, (_, i) => {
        for (let frame = 0; frame < 4; frame++) played.step(i && 1 / 8);
        return played.state();
      });
      for (const i of [12, 3, 4, 11, 10, 0, 9, 8, 7, 6, 5, 1, 2]) {
        sought.cinematic.time = i / 2;
        expectSame(sought.state(), states[i], `seed ${seed}, time ${i / 2}`);
      }
    }
  });
});

describe('Cinematic', () => {
  test('plays in an engine, pauses, ends once, and starts again', async () => {
    const { engine, errors } = await createEngine();
    const node = new Node().setLocalTranslation(-7, 0, 0);
    const cinematic = new Cinematic({ duration: 4 }).add(1, slideAlong(node, 0, 10, 2));
    const ended = vi.fn();
    cinematic.on('end', ended);
    engine.states.attach(cinematic);
    const after = (seconds) => {
      engine.renderFrame(seconds);
      return [cinematic.playState, cinematic.time, xOf(node)];
    };
    expect(after(1)).toEqual(['Stopped', 0, -7]);
    cinematic.play();
    expect([after(0.5), after(1)]).toEqual([
      ['Playing', 0.5, -7],
      ['Playing', 1.5, 2.5],
    ]);
    cinematic.pause();
    expect(after(1)).toEqual(['Paused', 1.5, 2.5]);
    cinematic.play();
    expect([after(9), after(1), ended.mock.calls.length]).toEqual([['Stopped', 4, 10], ['Stopped', 4, 10], 1]);
    cinematic.play();
    expect([after(0.25), errors]).toEqual([['Playing', 0.25, -7], []]);
  });

  test('a running event wins over one that is over, and one that is over lets go', () => {
    const node = new Node();
    const cinematic = new Cinematic({ duration: 20 }).add(0, slideAlong(node, 0, 10, 10));
    cinematic.add(2, slideAlong(node, 50, 60, 1)).play();
    const after = (seconds) => {
      cinematic.update(seconds);
      return xOf(node);
    };
    expect([1, 1.5, 1.5, 7].map(after)).toEqual([1, 55, 4, 10]);
    node.move(1, 0, 0);
    expect(after(1)).toBe(11);
  });

  test('events can be added and removed at any time, and set the duration', () => {
    const node = new Node();
    const [first, second] = [slideAlong(node, 0, 4, 4), slideAlong(node, 10, 20, 2)];
    const cinematic = new Cinematic().enqueue(first).enqueue(first);
    cinematic.time = 6;
    expect([cinematic.duration, xOf(node)]).toEqual([8, 2]);
    expect(xOf(cinematic.add(5, second) && node)).toBe(15);
    expect([cinematic.remove(second), cinematic.remove(second), xOf(node)]).toEqual([true, false, 2]);
    expect([cinematic.remove(first), cinematic.duration, cinematic.time, xOf(node)]).toEqual([true, 0, 0, 0]);
  });

  test('cuts between cameras, and back', async () => {
    const { engine } = await createEngine();
    const [own, other] = [engine.camera, new PerspectiveCamera()];
    const cinematic = new Cinematic({ duration: 2 }).add(1, new CameraEvent(other));
    engine.states.attach(cinematic);
    cinematic.time = 1;
    expect(engine.camera).toBe(other);
    cinematic.time = 0.9;
    expect(engine.camera).toBe(own);
    expect(() => Object.assign(new Cinematic().add(0, new CameraEvent(other)), { time: 0 })).toThrow('Attach the');
  });

  test('a frame costs as much as the events that it passes, in either direction', () => {
    let calls = 0;
    const event = { duration: 1, begin: () => ({ update: () => calls++, undo: () => calls++ }) };
    const cinematic = new Cinematic();
    for (let i = 0; i < 2000; i++) cinematic.add(i, event);
    cinematic.time = 1500.5;
    calls = 0;
    cinematic.play().update(1);
    cinematic.speed = -1;
    cinematic.update(1);
    expect(calls).toBeLessThan(8);
  });

  test('an event that throws is reported, and the others go on', async () => {
    const { engine, errors } = await createEngine();
    const node = new Node();
    const fail = () => {
      throw new Error('no');
    };
    const cinematic = new Cinematic().add(0, { duration: 1, begin: fail }).add(0, new CallbackEvent(fail));
    engine.states.attach(cinematic.add(0, slideAlong(node, 0, 2, 2)).play());
    engine.renderFrame(1.5);
    expect([errors.length, xOf(node)]).toEqual([2, 1.5]);
  });

  test.each([
    [() => new Cinematic({ duration: -1 }), 'zero or more'],
    [() => new Cinematic({ loopMode: 'loop' }), 'DontLoop, Loop, Cycle'],
    [() => new Cinematic().add(1, () => {}), 'CallbackEvent'],
    [() => new Cinematic().add(Number.NaN, new CallbackEvent(() => {})), 'finite'],
    [() => Object.assign(new Cinematic(), { time: Number.NaN }), 'finite'],
    [() => new MotionEvent(new Node(), line(0, 1)), 'duration or a speed'],
    [() => new MotionEvent(new Node(), line(0, 1), { duration: 1, speed: 1 }), 'duration or a speed'],
    [() => new MotionEvent(new Node(), [[0, 0, 0]], { duration: 1 }), 'MotionPath'],
    [
      () =>
        new MotionPath([
          [0, 0, 0],
          [1, 2],
        ]),
      'Point 1',
    ],
    [() => new MotionPath([]), 'at least one point'],
    [() => new PropertyEvent({ a: 1 }, 'b', { to: 1 }), '"b"'],
    [() => new PropertyEvent({ a: 'x' }, 'a', { to: 'y', duration: 1 }), 'gradually'],
    [() => new AnimationEvent(new Node(), 'Walk'), 'AnimComposer'],
    [() => new SoundEvent({ samples: [] }), 'AudioNode'],
  ])('mistake %# is named', (mistake, message) => {
    expect(mistake).toThrow(InvalidArgumentError);
    expect(mistake).toThrow(message);
  });
});

describe('CallbackEvent', () => {
  function logged(options, times) {
    const cinematic = new Cinematic(options);
    const log = [];
    for (const time of times) cinematic.add(time, new CallbackEvent(() => log.push(cinematic.time)));
    return { cinematic: cinematic.play(), log };
  }

  test('is called once a lap at its own time, and not by seeking or going back', () => {
    const { cinematic, log } = logged({ duration: 1, loopMode: 'Loop' }, [1, 0, 0.3]);
    for (let frame = 0; frame < 90; frame++) cinematic.update(1 / 60);
    expect(log.splice(0)).toEqual([0, 0.3, 1, 0, 0.3]);
    for (const time of [0.9, 0.1, 0.5]) cinematic.time = time;
    cinematic.speed = -1;
    cinematic.update(2.2);
    expect(log).toEqual([]);
    Object.assign(cinematic, { time: 0, speed: 1 }).update(0.1);
    expect(log.splice(0)).toEqual([0]);
    cinematic.update(1e9 + 0.1);
    expect([log, cinematic.time]).toEqual([[0.3, 1, 0, 0.3, 1, 0], expect.closeTo(0.2, 5)]);
  });

  test.each([1 / 64, 0.25, 4])('may pause, change the speed and seek, with one outcome at steps of %f', (tpf) => {
    const cinematic = new Cinematic({ duration: 100 }).play();
    cinematic.add(0.7, new CallbackEvent(() => Object.assign(cinematic, { speed: 2 })));
    cinematic.add(1.3, new CallbackEvent(() => Object.assign(cinematic, { time: 50 })));
    cinematic.add(57.1, new CallbackEvent(() => cinematic.pause()));
    const run = () => {
      for (let time = 0; time < 4; time += tpf) cinematic.update(tpf);
      return cinematic.time;
    };
    expect([run(), run(), cinematic.play() && run()]).toEqual(close([56, 57.1, 65.1]));
  });

  test('nothing that leads back to itself hangs', () => {
    const { cinematic, log } = logged({ duration: 1e-300, loopMode: 'Loop' }, [0]);
    cinematic.update(1);
    expect(log).toEqual([0]);
    const other = new Cinematic({ duration: 1 }).play();
    other.add(0, new CallbackEvent(() => other.stop().play())).update(1);
    expect(other.time).toBe(0);
  });

  test('one with an undo cannot seek', () => {
    const cinematic = new Cinematic({ duration: 2 });
    cinematic.add(1, new CallbackEvent(() => cinematic.stop(), { undo() {} }));
    expect(() => cinematic.play().update(1.5)).toThrow('has no undo');
  });
});

describe('AnimationEvent', () => {
  test('gives the poses that the composer gives when it plays the same by itself', () => {
    const clips = { Walk: [0, 1, 1], Run: [10, 20, 2] };
    const [free, driven] = [slider(clips), slider(clips)];
    const cinematic = new Cinematic().enqueue(new AnimationEvent(driven.node, 'Walk', { duration: 1.5 }));
    cinematic.enqueue(new AnimationEvent(driven.node, 'Run', { transitionLength: 1 })).play();
    free.composer.setCurrentAction('Walk');
    for (let frame = 0; frame < 20; frame++) {
      if (frame === 8) free.composer.setCurrentAction('Run', { transitionLength: 1, loop: false });
      cinematic.update(3 / 16);
      expect(driven.step(3 / 16), `frame ${frame}`).toBe(free.step(3 / 16));
    }
  });

  test('takes back what property tracks did', () => {
    const { node, composer } = slider({});
    composer.addAnimClip(new AnimClip('Hide', [new PropertyTrack(node, 'visible', { times: [0, 1], values: [0, 0] })]));
    const cinematic = new Cinematic().add(1, new AnimationEvent(node, 'Hide'));
    const hints = [1.5, 0.5].map((time) => Object.assign(cinematic, { time }) && node.cullHint);
    expect(hints).toEqual(['Always', 'Dynamic']);
  });

  test("fades from the application's action, gives it back on stop, and can be faded from", () => {
    const { node, composer, step } = slider({ Idle: [0, 4, 4], Bow: [10, 10, 1] });
    composer.setCurrentAction('Idle');
    step(1);
    const cinematic = new Cinematic().add(0, new AnimationEvent(node, 'Bow', { transitionLength: 1 }));
    cinematic.time = 0.5;
    expect([xOf(node), step(9)]).toEqual([5.75, 5.75]);
    cinematic.stop();
    expect([step(1), composer.getLayer().currentActionName]).toEqual([2, 'Idle']);
    cinematic.time = 1;
    composer.setCurrentAction('Idle', { transitionLength: 2 });
    expect(step(1)).toBe(5.5);
  });
});

describe('SoundEvent', () => {
  function withSound(duration, options = {}) {
    const sound = {
      duration,
      looping: false,
      pitch: 1,
      playbackTime: 0,
      status: 'Stopped',
      starts: [],
      play: () => sound.starts.push(sound.playbackTime) && Object.assign(sound, { status: 'Playing' }),
      stop: () => Object.assign(sound, { status: 'Stopped', playbackTime: 0 }),
    };
    const cinematic = new Cinematic({ duration: 20 }).add(1, new SoundEvent(sound, options)).play();
    const step = (seconds, heard = seconds) => {
      if (sound.status === 'Playing') sound.playbackTime += heard * sound.pitch;
      if (sound.looping) sound.playbackTime %= duration;
      else if (sound.playbackTime >= duration) sound.stop();
      cinematic.update(seconds);
      return sound.status;
    };
    return { sound, cinematic, step };
  }

  test('starts whole, follows pauses, seeks and the speed, and is silent backwards', () => {
    const { sound, cinematic, step } = withSound(10);
    expect([step(0.875), step(0.25), step(1)]).toEqual(['Stopped', 'Playing', 'Playing']);
    expect(cinematic.pause() && sound.status).toBe('Stopped');
    cinematic.time = 4;
    expect(sound.status).toBe('Stopped');
    Object.assign(cinematic.play(), { speed: 2, time: 5 });
    expect([step(1), sound.pitch]).toEqual(['Playing', 2]);
    step(1, 0.5);
    cinematic.speed = -1;
    expect([step(1), sound.pitch, sound.starts]).toEqual(['Stopped', 1, [0, 4, 8]]);
  });

  test('rings out when played to its end, and is cut when sought past or given a shorter duration', () => {
    const whole = withSound(1);
    expect([whole.step(1.125), whole.step(0.875), whole.step(0.25)]).toEqual(['Playing', 'Playing', 'Stopped']);
    whole.cinematic.time = 1.5;
    whole.cinematic.time = 3;
    expect([whole.sound.status, whole.sound.starts]).toEqual(['Stopped', [0, 0.5]]);
    const cut = withSound(5, { duration: 1 });
    expect([cut.step(1.5), cut.step(0.5)]).toEqual(['Playing', 'Stopped']);
  });

  test('a click within one frame is heard, and a loop goes round undisturbed', () => {
    expect(withSound(0.01).step(1.1)).toBe('Playing');
    const { sound, step } = withSound(1, { duration: 5 });
    sound.looping = true;
    for (let i = 0; i < 40; i++) step(0.125);
    expect([sound.starts, step(1)]).toEqual([[0], 'Stopped']);
  });

  test('a second playing cuts the first, the time scale counts, and detaching silences it', async () => {
    const { engine } = await createEngine();
    const { sound, cinematic, step } = withSound(3);
    engine.states.attach(Object.assign(cinematic.add(2, new SoundEvent(sound)), { speed: 2 }));
    for (let i = 0; i < 18; i++) step(0.125);
    expect([sound.status, sound.pitch, sound.starts]).toEqual(['Playing', 2, [0, 0]]);
    engine.timeScale = 0.25;
    expect([step(0), sound.pitch]).toEqual(['Playing', 0.5]);
    engine.states.detach(cinematic);
    expect([sound.status, sound.pitch]).toEqual(['Stopped', 1]);
  });
});

describe('MotionEvent', () => {
  test('faces along the path: a spatial with +z, and a camera with -z', () => {
    const [node, camera] = [new Node(), new PerspectiveCamera()];
    const cinematic = new Cinematic();
    for (const each of [node, camera])
      cinematic.add(0, new MotionEvent(each, line(0, 6), { speed: 2, direction: 'Path' }));
    cinematic.time = 1;
    expect([cinematic.duration, node.localToWorld([0, 0, 1]), camera.direction]).toEqual([
      expect.closeTo(3),
      close([3, 0, 0]),
      close([1, 0, 0]),
    ]);
  });

  test('looks at where a spatial is now, even if a later event moves that', () => {
    const [hero, camera] = [new Node(), new PerspectiveCamera()];
    const cinematic = new Cinematic().add(
      0,
      new MotionEvent(camera, new MotionPath([[0, 0, 4]]), { duration: 2, lookAt: hero }),
    );
    cinematic
      .add(0, slideAlong(hero, 0, 6, 2))
      .play()
      .update(1);
    expect(camera.direction).toEqual(close([0.6, 0, -0.8]));
  });

  test('tells when it reaches each point', () => {
    const node = new Node();
    const path = new MotionPath([
      [0, 0, 0],
      [1, 0, 0],
      [5, 3, 0],
      [5, 3, 9],
    ]);
    const event = new MotionEvent(node, path, { duration: 7, ease: 'InOut' });
    const cinematic = new Cinematic().add(0, event);
    for (const [i, point] of path.points.entries()) {
      cinematic.time = event.timeOfPoint(i);
      expect(vec3.distance(node.localTranslation, point)).toBeLessThan(1e-5);
    }
  });
});
