import { InvalidArgumentError, Node } from '@engine/core';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { AudioError, AudioListenerState, AudioNode } from '../src/index.js';
import { createEngine } from './headless-engine.js';
import { FakeContext, installAudio } from './support/fake-audio.js';

const fourSeconds = () => ({ sampleRate: 8000, samples: [new Float32Array(32_000)] });
const compressed = () => ({
  sampleRate: 8000,
  channels: 1,
  duration: 4,
  encoded: Uint8Array.of(9, 1, 2, 3).subarray(1),
});
const near = (vector) => vector.map((value) => expect.closeTo(value, 4));
const settle = () => new Promise((resolve) => setImmediate(resolve));

async function setUp(options = {}) {
  const { engine, errors } = await createEngine();
  installAudio();
  const context = new FakeContext();
  const listener = new AudioListenerState({ context, ...options });
  engine.states.attach(listener);
  const frame = (seconds = 0) => {
    context.currentTime += seconds;
    engine.renderFrame(seconds);
  };
  frame();
  const add = (settings = {}, sound = fourSeconds()) => {
    const node = new AudioNode(sound, settings);
    engine.rootNode.attachChild(node);
    return node;
  };
  return { engine, errors, context, listener, frame, add };
}

describe('playing', () => {
  test('pause keeps the place, and stop goes back to the start', async () => {
    const { context, frame, add } = await setUp();
    const node = add();
    const read = () => [node.status, node.playbackTime, context.heard.map(({ offset }) => offset)];
    expect([node.duration, ...read()]).toEqual([4, 'Stopped', 0, []]);
    node.play().play();
    frame(1.5);
    expect(read()).toEqual(['Playing', 1.5, [0]]);
    node.pause();
    frame(1);
    expect(read()).toEqual(['Paused', 1.5, []]);
    node.play();
    frame(0.5);
    expect(read()).toEqual(['Playing', 2, [1.5]]);
    node.stop();
    expect(read()).toEqual(['Stopped', 0, []]);
  });

  test('a sound that ends is stopped and disconnected, and plays again from the start', async () => {
    const { context, frame, add } = await setUp();
    const node = add().play();
    frame(4);
    context.sources[0].onended();
    expect([node.status, node.playbackTime, context.sources[0].path]).toEqual(['Stopped', 0, []]);
    node.play();
    expect(context.heard).toMatchObject([{ offset: 0 }]);
  });

  test('seeking keeps the status', async () => {
    const { context, add } = await setUp();
    const node = add();
    node.playbackTime = 1;
    expect([node.status, node.play().playbackTime]).toEqual(['Stopped', 1]);
    node.playbackTime = 3;
    expect([node.status, context.heard]).toMatchObject(['Playing', [{ offset: 3 }]]);
    node.pause().playbackTime = 2;
    expect([node.status, node.playbackTime, context.heard]).toEqual(['Paused', 2, []]);
  });

  test('time follows the pitch through changes, and wraps in a loop', async () => {
    const { context, frame, add } = await setUp();
    const node = add({ pitch: 2, looping: true }).play();
    frame(1);
    node.pitch = 0.5;
    frame();
    frame(5);
    expect(node.playbackTime).toBe(0.5);
    expect(context.heard).toMatchObject([{ loop: true, playbackRate: { value: 0.5 } }]);
  });

  test("volume is the node's times the listener's; it is right at once, and only a change glides", async () => {
    const { context, listener, frame, add } = await setUp({ volume: 0.5 });
    const node = add({ volume: 0.5 }).play();
    const [source] = context.heard;
    frame();
    expect([source.volume, source.path[0].gain.glides]).toEqual([0.25, 0]);
    node.volume = 3;
    listener.volume = 2;
    frame();
    frame();
    expect([source.volume, source.path[0].gain.glides]).toEqual([6, 1]);
  });

  test('instances overlap, never loop, and keep the settings and the place that they began with', async () => {
    const { context, frame, add } = await setUp();
    const node = add({ looping: true, volume: 0.5 }).playInstance();
    node.move(3, 0, 0).playInstance();
    node.volume = 1;
    node.stop();
    frame();
    expect(context.heard).toMatchObject([
      { loop: false, volume: 0.5 },
      { loop: false, volume: 0.5 },
    ]);
    const [first, second] = context.heard.map(({ panner }) => panner.positionX.value);
    expect(second - first).toBeCloseTo(3);
  });

  test('a loop stops when its node leaves the scene, and other sounds play on', async () => {
    const { engine, frame, add } = await setUp();
    const music = new AudioNode(fourSeconds(), { looping: true, positional: false });
    const nodes = [add({ looping: true }), add(), music].map((node) => node.play());
    frame();
    engine.rootNode.detachAllChildren();
    frame();
    expect(nodes.map(({ status }) => status)).toEqual(['Stopped', 'Playing', 'Playing']);
  });

  test('a clone has the settings, and is stopped', async () => {
    const { add } = await setUp();
    const node = add({ name: 'motor', pitch: 2, outerAngle: 1 }).play();
    expect(node.clone()).toMatchObject({
      name: 'motor',
      sound: node.sound,
      pitch: 2,
      outerAngle: 1,
      status: 'Stopped',
    });
  });
});

describe('place', () => {
  test('a node is placed and turned as the camera sees it, and follows its parent', async () => {
    const { engine, context, frame } = await setUp({ panningModel: 'HRTF' });
    // Looking along +x, the camera has +z on its right.
    engine.camera.setLocation([1, 0, 0]);
    engine.camera.lookAt([2, 0, 0], [0, 1, 0]);
    const car = new Node('car');
    const node = new AudioNode(fourSeconds(), { refDistance: 2, innerAngle: Math.PI / 2, outerAngle: Math.PI });
    car.attachChild(node.move(5, 2, 3).play());
    engine.rootNode.attachChild(car);
    const [{ panner }] = context.heard;
    expect(panner.vector('position')).toEqual(near([3, 2, -4]));
    expect(panner.vector('orientation')).toEqual(near([1, 0, 0]));
    expect(panner).toMatchObject({
      refDistance: 2,
      coneInnerAngle: 90,
      coneOuterAngle: 180,
      options: { panningModel: 'HRTF' },
    });
    car.move(0, 0, -4);
    frame();
    expect(panner.vector('position')).toEqual(near([-1, 2, -4]));
  });

  test('a node is placed as exactly 6,400 km from the origin', async () => {
    const { engine, context, add } = await setUp();
    engine.camera.setLocation(0, 6_400_000.1, 0);
    add().move(0, 6_400_000.3, -1).play();
    expect(context.heard[0].panner.vector('position')).toEqual(near([0, 0.2, -1]));
  });

  test.each([
    [[30, 40, 0], 10, [6, 8, 0]],
    [[30, 40, 0], Infinity, [30, 40, 0]],
    [[0, 0, 0], Infinity, [0, 0, 0]],
  ])('a node at %j with a greatest distance of %d is heard from %j', async (place, maxDistance, heardFrom) => {
    const { engine, context, add } = await setUp();
    engine.camera.setLocation([0, 0, 0]);
    engine.camera.lookAt([0, 0, -1], [0, 1, 0]);
    add({ maxDistance })
      .move(...place)
      .play();
    expect(context.heard[0].panner.vector('position')).toEqual(near(heardFrom));
  });

  test('turning `positional` off takes the panner out, and goes on from the same time', async () => {
    const { context, frame, add } = await setUp();
    const node = add().play();
    node.positional = false;
    frame(1);
    expect(context.heard).toMatchObject([{ offset: 1, panner: undefined }]);
  });
});

describe('the listener', () => {
  test('what was played before there was one then starts, except instances', async () => {
    const node = new AudioNode(fourSeconds()).play().playInstance();
    expect(node.status).toBe('Playing');
    expect((await setUp()).context.heard).toHaveLength(1);
  });

  test('disabling it pauses sounds and drops instances, and detaching it stops them', async () => {
    const { engine, context, listener, frame, add } = await setUp();
    const node = add().play();
    frame(1);
    listener.enabled = false;
    node.playInstance();
    frame(2);
    expect(context.heard).toEqual([]);
    listener.enabled = true;
    frame();
    expect(context.heard).toMatchObject([{ offset: 1 }]);
    engine.states.detach(listener);
    expect([node.status, context.heard, context.state]).toEqual(['Stopped', [], 'running']);
  });

  test('it makes a context only for the first sound, and closes that one', async () => {
    const { engine, listener, frame, add } = await setUp({ context: undefined });
    const made = [];
    vi.stubGlobal('AudioContext', new Proxy(FakeContext, { construct: () => made[made.push(new FakeContext()) - 1] }));
    frame();
    expect([listener.blocked, made]).toEqual([false, []]);
    add().play().playInstance();
    expect(made.map(({ heard }) => heard.length)).toEqual([2]);
    engine.states.detach(listener);
    expect(made[0].state).toBe('closed');
  });

  test('a node is heard by the engine that shows it, or else by the first', async () => {
    const [first, second] = [await setUp(), await setUp()];
    second.add({ volume: 2 }).play();
    new AudioNode(fourSeconds(), { volume: 3 }).play();
    expect([first.context.heard, second.context.heard]).toMatchObject([[{ volume: 3 }], [{ volume: 2 }]]);
  });

  test('while the browser blocks sound, `play` waits for a gesture and old instances are dropped', async () => {
    const { context, listener, frame, add } = await setUp();
    vi.useFakeTimers({ toFake: ['performance'] });
    onTestFinished(() => void vi.useRealTimers());
    context.state = 'suspended';
    add({ volume: 1 }).play();
    add({ volume: 2 }).playInstance();
    vi.advanceTimersByTime(1000);
    frame();
    expect([listener.blocked, context.heard]).toEqual([true, []]);
    // The gesture's own sound.
    add({ volume: 3 }).playInstance();
    document.dispatchEvent(new Event('pointerdown'));
    frame();
    expect([listener.blocked, context.heard]).toMatchObject([false, [{ volume: 1 }, { volume: 3 }]]);
  });

  test('an old instance is dropped even if no frame ran while sound was blocked', async () => {
    const { context, frame, add } = await setUp();
    vi.useFakeTimers({ toFake: ['performance'] });
    onTestFinished(() => void vi.useRealTimers());
    context.state = 'suspended';
    add().playInstance();
    vi.advanceTimersByTime(1000);
    document.dispatchEvent(new Event('keydown'));
    frame();
    expect(context.heard.length).toBe(0);
  });
});

describe('sounds', () => {
  test('samples are copied once, whoever plays them', async () => {
    const { context, add } = await setUp();
    const sound = { sampleRate: 8000, samples: [Float32Array.of(0.5, 1), Float32Array.of(-1, 0)] };
    for (const node of [add({}, sound), add({}, sound)]) node.play();
    const [first, second] = context.heard.map(({ options }) => options.buffer);
    expect(first).toMatchObject({ sampleRate: 8000, channels: sound.samples });
    expect(second).toBe(first);
  });

  test('a compressed sound is decoded once, from a copy of its bytes, and starts when that is done', async () => {
    const { context, frame, add } = await setUp();
    const sound = compressed();
    const node = add({}, sound).play().playInstance();
    frame();
    expect([node.status, context.heard]).toEqual(['Playing', []]);
    await settle();
    frame();
    expect(context.heard.map(({ options }) => options.buffer.decoded)).toEqual([
      [1, 2, 3],
      [1, 2, 3],
    ]);
    expect(context.decodeAudioData).toHaveBeenCalledOnce();
  });

  test('a prepared sound starts at once', async () => {
    const { context, listener, add } = await setUp();
    const sound = compressed();
    await listener.prepare(sound);
    add({}, sound).play();
    expect(context.heard).toHaveLength(1);
  });

  test('what the browser cannot play is one `AudioError`, and stops only that sound', async () => {
    const { context, errors, listener, frame, add } = await setUp();
    context.decodeAudioData.mockRejectedValue(new DOMException('No.', 'EncodingError'));
    const sounds = [compressed(), { ...fourSeconds(), sampleRate: 10 }, fourSeconds()];
    const nodes = sounds.map((sound) => add({}, sound).play());
    for (let round = 0; round < 4; round++) {
      frame();
      await settle();
    }
    expect(nodes.map(({ status }) => status)).toEqual(['Stopped', 'Stopped', 'Playing']);
    expect(errors).toEqual([expect.any(AudioError), expect.any(AudioError)]);
    await expect(listener.prepare(sounds[0])).rejects.toThrow(/cannot decode/);
    await expect(listener.prepare(sounds[1])).rejects.toThrow(/at 10 Hz/);
  });

  test('a sound that failed to decode is tried again', async () => {
    const { context, listener } = await setUp();
    const sound = compressed();
    context.decodeAudioData.mockRejectedValueOnce(new DOMException('Closed.'));
    await expect(listener.prepare(sound)).rejects.toThrow(AudioError);
    context.decodeAudioData.mockImplementationOnce(() => {
      throw new RangeError('Out of memory.');
    });
    await expect(listener.prepare(sound)).rejects.toThrow(AudioError);
    await listener.prepare(sound);
    await listener.prepare(sound);
    expect(context.decodeAudioData).toHaveBeenCalledTimes(3);
  });

  test('without Web Audio, as in Node, a sound is over at once and nothing fails', async () => {
    const { engine, errors } = await createEngine();
    const listener = new AudioListenerState();
    engine.states.attach(listener);
    await listener.prepare(compressed());
    const node = new AudioNode(compressed(), { looping: true }).play().playInstance();
    engine.renderFrame(0);
    expect([node.status, listener.blocked, errors]).toEqual(['Stopped', false, []]);
    expect(() => listener.context).toThrow(AudioError);
  });

  test('a sound that is played first and attached afterwards is heard by the engine that shows it', async () => {
    const [first, second] = [await setUp(), await setUp()];
    const node = new AudioNode({ sampleRate: 8000, samples: [new Float32Array(8000)] }, { looping: true }).play();
    const heardAfter = ({ engine }) => {
      engine.rootNode.attachChild(node);
      for (const { frame } of [first, second, first]) frame();
      return [first, second].map(({ context }) => context.heard.length);
    };
    expect([heardAfter(second), heardAfter(first), node.status]).toEqual([[0, 1], [1, 0], 'Playing']);
  });

  test('playing before there is a listener looks at no other sound, and what was stopped is not heard', async () => {
    const nodes = Array.from({ length: 300 }, () => new AudioNode(compressed()));
    const walks = vi.spyOn(Set.prototype, Symbol.iterator);
    for (const node of nodes) node.play();
    const count = walks.mock.calls.length;
    walks.mockRestore();
    for (const node of nodes.slice(1)) node.stop();
    const { context, frame } = await setUp();
    await settle();
    frame();
    expect([count, context.heard.length]).toEqual([0, 1]);
  });

  test('a setting that goes bad while it plays is reported, and stops the sound', async () => {
    const { errors, frame, add } = await setUp();
    const node = add().play();
    node.volume = Number.NaN;
    frame();
    expect([node.status, errors]).toEqual(['Stopped', [expect.any(InvalidArgumentError)]]);
  });

  test.each([
    [() => new AudioNode(Promise.resolve(fourSeconds())), /await/],
    [() => new AudioNode({ sampleRate: 0, samples: [new Float32Array(1)] }), /sampleRate/],
    [() => new AudioNode(fourSeconds(), { pitch: -1 }), /pitch/],
    [() => new AudioNode(fourSeconds(), { maxDistance: 0 }), /maxDistance/],
    [() => Object.assign(new AudioNode(fourSeconds()), { playbackTime: 5 }), /playbackTime/],
    [() => new AudioListenerState({ panningModel: 'hrtf' }), /panningModel/],
  ])('bad input is a named error: %#', (attempt, message) => {
    expect(attempt).toThrow(InvalidArgumentError);
    expect(attempt).toThrow(message);
  });
});

test('the silent switch is ignored for as long as a listener asks for that', async () => {
  const audioSession = { type: 'ambient' };
  vi.stubGlobal('navigator', { audioSession });
  const { engine } = await setUp();
  const types = [audioSession.type];
  const asking = [0, 1].map(() => new AudioListenerState({ ignoreSilentSwitch: true }));
  for (const step of ['attach', 'detach']) {
    for (const listener of asking) types.push(engine.states[step](listener) && audioSession.type);
  }
  expect(types).toEqual(['ambient', 'playback', 'playback', 'playback', 'ambient']);
  vi.stubGlobal('navigator', {});
  expect((await setUp({ ignoreSilentSwitch: true })).errors).toEqual([]);
});

test('a loop wraps at the length that was decoded, where the file states another', async () => {
  const { listener, frame, add } = await setUp();
  const sound = { ...compressed(), duration: 4.05 };
  await listener.prepare(sound);
  const node = add({ looping: true }, sound).play();
  frame(41);
  expect(node.playbackTime).toBe(1);
});
