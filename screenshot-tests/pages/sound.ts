import { AssetManager, Engine, MemoryLocator } from '@engine/core';
import { registerLoaders } from '@engine/loaders';
import { AudioListenerState, AudioNode, type AudioNodeOptions, AudioStream } from '@engine/toolkit';
import { webgl2 } from '@engine/webgl2';

const RATE = 8000;
const steady = { sampleRate: RATE, samples: [new Float32Array(RATE).fill(1)] };
/** Each sample is its own time, so what is heard tells what is being played. */
const ramp = { sampleRate: RATE, samples: [Float32Array.from({ length: RATE }, (_, i) => i / RATE)] };

let shared: Engine | undefined;
const errors: string[] = [];

async function emptyEngine(): Promise<Engine> {
  if (!shared) {
    shared = await Engine.create({ canvas: new OffscreenCanvas(4, 4), drivers: [webgl2()], samples: 1 });
    shared.on('error', (error) => errors.push(error.name));
  }
  for (const state of shared.states) shared.states.detach(state);
  shared.rootNode.detachAllChildren();
  shared.camera.setLocation(0, 0, 0).lookAt([0, 0, -1]);
  return shared;
}

type Step = (node: AudioNode, listener: AudioListenerState, engine: Engine) => unknown;

/** Takes a step and draws a frame every 0.256 s. Returns the left and right samples 0.2 s after each. */
async function render(node: AudioNode, ...steps: Step[]): Promise<number[][]> {
  const engine = await emptyEngine();
  const context = new OfflineAudioContext(2, 2048 * steps.length, RATE);
  const listener = new AudioListenerState({ context });
  engine.rootNode.attachChild(node);
  engine.states.attach(listener);
  for (const [i, step] of steps.entries()) {
    context.suspend((2048 * i) / RATE).then(() => {
      step(node, listener, engine);
      engine.renderFrame(0);
      context.resume();
    });
  }
  const heard = await context.startRendering();
  return steps.map((_, i) => [0, 1].map((channel) => heard.getChannelData(channel)[2048 * i + 1600]));
}

export async function hearFrom(position: [number, number, number], options: AudioNodeOptions): Promise<number[]> {
  return (await render(new AudioNode(steady, options).move(...position), (node) => node.play()))[0];
}

export function hearMovement(): Promise<number[][]> {
  return render(
    new AudioNode(steady, { looping: true }).move(5, 0, 0),
    (node) => node.play(),
    (_node, _listener, { camera }) => camera.lookAt([0, 0, 1]),
    (node) => node.setLocalTranslation(-20, 0, 0),
    (node) => node.playInstance().setLocalTranslation(10, 0, 0),
    (node) => node.removeFromParent(),
    (_node, listener, { states }) => states.detach(listener),
  );
}

export async function hearTransport(): Promise<{ heard: number[]; statuses: string[] }> {
  const statuses: string[] = [];
  const steps: Step[] = [
    (node) => node.play(),
    (node) => node.pause(),
    (node) => node.play(),
    (_node, listener) => Object.assign(listener, { enabled: false }),
    (_node, listener) => Object.assign(listener, { enabled: true, volume: 0.5 }),
    (node) => Object.assign(node, { pitch: 2, playbackTime: 0.1 }),
    (node) => node.stop(),
  ];
  const noted = steps.map(
    (step): Step =>
      (node, ...rest) => [step(node, ...rest), statuses.push(node.status)],
  );
  const heard = await render(new AudioNode(ramp, { positional: false }), ...noted);
  return { heard: heard.map(([left]) => left), statuses };
}

/** The greatest difference between playing a file through the engine and decoding it with the browser alone. */
export async function compareWithBrowser(url: string): Promise<{ difference: number; peak: number }> {
  const bytes = new Uint8Array(await (await fetch(url)).arrayBuffer());
  const name = url.slice(url.lastIndexOf('/') + 1);
  const sound = await registerLoaders(new AssetManager())
    .registerLocator(new MemoryLocator({ [name]: bytes }))
    .loadAudio(name);
  const context = new OfflineAudioContext(sound.channels, sound.sampleRate / 2, sound.sampleRate);
  const expected = (await context.decodeAudioData(bytes.slice().buffer)).getChannelData(0);
  const engine = await emptyEngine();
  const listener = new AudioListenerState({ context });
  engine.states.attach(listener);
  await listener.prepare(sound);
  new AudioNode(sound, { positional: false }).play();
  engine.renderFrame(0);
  const heard = (await context.startRendering()).getChannelData(0);
  const greatest = (of: (value: number, i: number) => number): number =>
    heard.reduce((most, value, i) => Math.max(most, Math.abs(of(value, i))), 0);
  return { difference: greatest((value, i) => value - expected[i]), peak: greatest((value) => value) };
}

let waiting: { listener: AudioListenerState; node: AudioNode };

/** A suspended context is what a browser that blocks autoplay hands out. */
export async function playBlocked(): Promise<void> {
  const engine = await emptyEngine();
  waiting = { listener: new AudioListenerState(), node: new AudioNode(steady, { volume: 0, pitch: 2 }).play() };
  engine.states.attach(waiting.listener);
  await (waiting.listener.context as AudioContext).suspend();
  new AudioNode({ sampleRate: RATE, channels: 1, duration: 1, encoded: new Uint8Array(64) }).play();
  engine.start();
}

export function blockedState(): { blocked: boolean; status: string; time: number; errors: string[] } {
  return { blocked: waiting.listener.blocked, status: waiting.node.status, time: waiting.node.playbackTime, errors };
}

/** Plays a stream in real time, and tells how loud each ear is at each step. The page must have had a gesture. */
export async function hearStream(url: string, asBlob: boolean): Promise<unknown[]> {
  const engine = await emptyEngine();
  const listener = new AudioListenerState();
  engine.states.attach(listener);
  const { context } = listener;
  const splitter = listener.output.connect(new ChannelSplitterNode(context, { numberOfOutputs: 2 }));
  const ears = [0, 1].map((channel) => splitter.connect(new AnalyserNode(context, { fftSize: 256 }), channel));
  const heard = (): string =>
    ears
      .map((ear) => {
        const samples = new Float32Array(256);
        (ear as AnalyserNode).getFloatTimeDomainData(samples);
        return Math.max(...samples) > 0.05 ? 'loud' : 'quiet';
      })
      .join(' ');
  const until = async <T>(read: () => T, wanted: T): Promise<T> => {
    for (const end = performance.now() + 15_000; performance.now() < end; ) {
      engine.renderFrame(0);
      if (read() === wanted) return wanted;
      await new Promise((resolve) => setTimeout(resolve, 10));
    }
    return read();
  };
  const stream = await AudioStream.open(asBlob ? await (await fetch(url)).blob() : url);
  const node = new AudioNode(stream, { looping: true }).move(-5, 0, 0);
  engine.rootNode.attachChild(node.play());
  const steps: unknown[] = [stream.duration > 0.1, await until(heard, 'loud quiet')];
  node.pause().move(10, 0, 0);
  steps.push(await until(heard, 'quiet quiet'));
  node.play();
  steps.push(await until(heard, 'quiet loud'));
  node.looping = false;
  steps.push(await until(() => node.status, 'Stopped'));
  stream.dispose();
  const refused = await AudioStream.open(new Blob(['not a sound'])).catch((error) => error.name);
  return [...steps, refused, ...errors];
}
