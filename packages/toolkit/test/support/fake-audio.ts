import { onTestFinished, vi } from 'vitest';

/** It takes a value at once, and counts how often it was asked to glide there. */
class FakeParam {
  glides = 0;

  constructor(public value: number) {}

  setTargetAtTime(value: number) {
    this.value = value;
    this.glides++;
  }
}

class FakeNode {
  next: FakeNode | undefined;

  constructor(
    readonly context: FakeContext,
    readonly options = {},
  ) {}

  connect(next: FakeNode) {
    this.next = next;
    return next;
  }

  disconnect() {
    this.next = undefined;
  }
}

class FakeGain extends FakeNode {
  readonly gain = new FakeParam(this.options.gain ?? 1);
}

class FakePanner extends FakeNode {
  constructor(context, options) {
    super(context, options);
    for (const axis of 'XYZ') for (const name of ['position', 'orientation']) this[name + axis] = new FakeParam(0);
  }

  vector(name: 'position' | 'orientation') {
    return [...'XYZ'].map((axis) => this[name + axis].value);
  }
}

class FakeSource extends FakeNode {
  readonly playbackRate = new FakeParam(1);
  offset: number | undefined;
  stopped = false;

  start(_when: number, offset: number) {
    this.offset = offset;
    this.context.sources.push(this);
  }

  stop() {
    this.stopped = true;
  }

  /** The nodes that it is heard through, or none if they do not lead to the speakers. */
  get path() {
    const path = [];
    for (let node = this.next; node; node = node.next) path.push(node);
    return path.pop() === this.context.destination ? path : [];
  }

  get volume() {
    return this.path.reduce((volume, node) => volume * (node.gain?.value ?? 1), 1);
  }

  get panner() {
    return this.path.find((node) => node instanceof FakePanner);
  }
}

/** An `AudioContext` whose clock a test moves, and that makes no sound. */
export class FakeContext {
  readonly destination = new FakeNode(this);
  readonly sources: FakeSource[] = [];
  currentTime = 0;
  state = 'running';
  readonly decodeAudioData = vi.fn(async (bytes: ArrayBuffer) => ({
    duration: 4,
    decoded: [...new Uint8Array(bytes)],
  }));

  /** The sources that can be heard now. */
  get heard() {
    return this.sources.filter((source) => !source.stopped && source.path.length > 0);
  }

  createBuffer(count: number, length: number, sampleRate: number) {
    // The range that Web Audio demands of every browser.
    if (count > 32 || sampleRate < 8000 || sampleRate > 96000) throw new DOMException('No.', 'NotSupportedError');
    const channels = Array.from({ length: count }, () => new Float32Array(length));
    return { sampleRate, channels, duration: length / sampleRate, getChannelData: (index) => channels[index] };
  }

  async resume() {
    this.state = 'running';
  }

  async close() {
    this.state = 'closed';
  }
}

/** Puts Web Audio and a `document` in place for one test. */
export function installAudio() {
  const globals = {
    AudioContext: FakeContext,
    GainNode: FakeGain,
    PannerNode: FakePanner,
    AudioBufferSourceNode: FakeSource,
    document: new EventTarget(),
  };
  for (const [name, value] of Object.entries(globals)) vi.stubGlobal(name, value);
  onTestFinished(() => void vi.unstubAllGlobals());
}
