import { expect, test, vi } from 'vitest';
import { AudioError, AudioListenerState, AudioNode, AudioStream } from '../src/index.js';
import { createEngine } from './headless-engine.js';
import { FakeContext, installAudio } from './support/fake-audio.js';

/** Media elements that answer as a test says. A real one is played in the browser tests. */
async function setUp() {
  const { engine, errors } = await createEngine();
  installAudio();
  const elements = [];
  class FakeAudio extends EventTarget {
    duration = 60;
    currentTime = 0;
    paused = true;
    allowed = true;
    constructor() {
      super();
      elements.push(this);
      queueMicrotask(() => this.dispatchEvent(new Event(this.src?.includes('missing') ? 'error' : 'loadedmetadata')));
    }
    async play() {
      if (!this.allowed) throw new DOMException('Tap first.', 'NotAllowedError');
      this.paused = false;
    }
    pause() {
      this.paused = true;
    }
    removeAttribute(name) {
      this[name] = undefined;
    }
    load() {}
  }
  vi.stubGlobal('Audio', FakeAudio);
  const context = new FakeContext();
  context.createMediaElementSource = vi.fn(() => new GainNode(context));
  engine.states.attach(new AudioListenerState({ context }));
  engine.renderFrame(0);
  return { engine, errors, context, elements };
}

test('one element serves through pauses and seeks, and overlapping copies get their own', async () => {
  const { context, elements } = await setUp();
  const stream = await AudioStream.open('music.mp3');
  const node = new AudioNode(stream, { pitch: 40, looping: true }).play();
  const [element] = elements;
  expect([node.duration, element.paused, element.loop, element.playbackRate]).toEqual([60, false, true, 16]);
  element.currentTime = 7;
  expect([node.pause().playbackTime, element.paused]).toEqual([7, true]);
  Object.assign(node, { playbackTime: 30 }).play();
  expect([element.currentTime, context.createMediaElementSource.mock.calls.length]).toEqual([30, 1]);
  node.playInstance();
  for (const each of elements) each.dispatchEvent(new Event('ended'));
  expect([node.status, elements.map(({ src }) => src)]).toEqual(['Stopped', [undefined, 'music.mp3']]);
  stream.dispose();
  expect(elements[1].src).toBeUndefined();
});

test('an element that is refused starts at the next gesture', async () => {
  const { elements } = await setUp();
  const stream = await AudioStream.open('music.mp3');
  elements[0].allowed = false;
  const node = new AudioNode(stream).play();
  await new Promise(setImmediate);
  expect([node.status, elements[0].paused]).toEqual(['Playing', true]);
  elements[0].allowed = true;
  document.dispatchEvent(new Event('touchend'));
  expect(elements[0].paused).toBe(false);
});

test('failures are named: on opening, while playing, and without a page', async () => {
  await expect(AudioStream.open('music.mp3')).rejects.toThrow('Only a page');
  const { engine, errors, elements } = await setUp();
  await expect(AudioStream.open('missing.mp3')).rejects.toThrow('cannot stream missing.mp3');
  await expect(AudioStream.open('a.mp3', { signal: AbortSignal.abort(new Error('left')) })).rejects.toThrow('left');
  const node = new AudioNode(await AudioStream.open('music.mp3')).play();
  elements.at(-1).dispatchEvent(new Event('error'));
  engine.renderFrame(0);
  expect([node.status, errors]).toEqual(['Stopped', [expect.any(AudioError)]]);
});
