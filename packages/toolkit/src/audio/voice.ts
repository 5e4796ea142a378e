import type { Camera, Spatial } from '@engine/core';
import { type mat4, vec3 } from 'gl-matrix';
import { checkNumber } from '../checks.js';
import type { AudioStream } from './audio-stream.js';
import { durationOf, isStream, type Sound } from './sound.js';
import { BufferSource, type Source } from './source.js';

/** The settings of an `AudioNode` that may change while it plays. */
export interface AudioSettings {
  /** 1 by default. */
  volume: number;
  /** The speed of playing: 2 is an octave up. */
  pitch: number;
  looping: boolean;
  /** If off, the sound is heard as it is, as music should be. On by default. */
  positional: boolean;
  /** Beyond this distance the volume halves each time that the distance doubles. 10 by default. */
  refDistance: number;
  /** Beyond this distance it gets no quieter. 200 by default. */
  maxDistance: number;
  /**
   * The angle of the inner cone about the node's +z axis, in radians. The sound has full volume within it. 2π by
   * default.
   */
  innerAngle: number;
  /** The angle of the outer cone, in radians. The sound is silent outside it. 2π by default. */
  outerAngle: number;
}

export function checkSettings(settings: AudioSettings): void {
  checkNumber('volume', settings.volume, 0);
  checkNumber('pitch', settings.pitch, 0);
  checkNumber('refDistance', settings.refDistance, 0);
  if (settings.maxDistance !== Infinity) checkNumber('maxDistance', settings.maxDistance, 1e-6);
  checkNumber('innerAngle', settings.innerAngle, 0);
  checkNumber('outerAngle', settings.outerAngle, 0);
}

/** What a voice needs of its listener. */
export interface Mixer {
  readonly context: BaseAudioContext;
  readonly output: GainNode;
  readonly panningModel: PanningModelType;
}

/** Changes glide for about this many seconds, because a step clicks. */
const GLIDE = 0.015;
const DEGREES = 180 / Math.PI;
const position: vec3 = [0, 0, 0];
const facing: vec3 = [0, 0, 0];

/** The Web Audio nodes of a voice while it sounds. */
interface Chain {
  readonly source: Source;
  readonly gain: GainNode;
  readonly panner: PannerNode | undefined;
  /** The values last sent to its parameters. */
  readonly sent: Map<AudioParam, number>;
}

/** One playback of a sound. It can be halted, and resumed from where it was. */
export class Voice {
  readonly node: Spatial;
  readonly sound: Sound;
  readonly settings: Readonly<AudioSettings>;
  /** An instance stays where it was played. Any other voice follows its node. */
  readonly isInstance: boolean;
  readonly playedAt: number = performance.now();
  ended = false;
  /** Whether its node has been in a scene of its listener. */
  wasShown = false;
  /** Whether the browser was blocking sound when it last tried to start. */
  wasBlocked = false;
  onStop: (() => void) | undefined;
  #duration: number;
  readonly #world: mat4;
  #offset: number;
  #chain: Chain | undefined;

  constructor(node: Spatial, sound: Sound, settings: AudioSettings, offset: number, isInstance: boolean) {
    this.node = node;
    this.sound = sound;
    this.settings = settings;
    this.isInstance = isInstance;
    this.#duration = durationOf(sound);
    this.#offset = offset;
    this.#world = node.worldMatrix;
  }

  get sounding(): boolean {
    return this.#chain !== undefined;
  }

  /** In seconds of the sound. */
  get time(): number {
    const time = this.#chain?.source.time ?? this.#offset;
    return this.settings.looping ? time % this.#duration || 0 : Math.min(time, this.#duration);
  }

  /** `failed` is called if a stream breaks off. */
  start(mixer: Mixer, data: AudioBuffer | AudioStream, camera: Camera, failed: (error: unknown) => void): void {
    const { context, output, panningModel } = mixer;
    // Decoders differ in how much of an encoder's padding they drop.
    this.#duration = data.duration;
    const listener = { ended: (): void => this.stop(), failed };
    const source = isStream(data)
      ? data.startSource(context, this.#offset, listener)
      : new BufferSource(context, data, this.#offset, listener);
    const gain = new GainNode(context);
    const panner = this.settings.positional ? new PannerNode(context, { panningModel }) : undefined;
    source.node.connect(gain);
    (panner ? gain.connect(panner) : gain).connect(output);
    this.#chain = { source, gain, panner, sent: new Map() };
    this.update(camera);
  }

  /** Sends what has changed. Positions are relative to the camera, so the context's own listener never moves. */
  update(camera: Camera): void {
    const chain = this.#chain;
    if (!chain) return;
    const { source, gain, panner } = chain;
    const { volume, pitch, looping, positional, refDistance, maxDistance, innerAngle, outerAngle } = this.settings;
    checkSettings(this.settings);
    if (positional !== (panner !== undefined)) {
      this.halt();
      return;
    }
    source.update(this.time, pitch, looping);
    send(chain, gain.gain, volume);
    if (!panner) return;

    const world = this.isInstance ? this.#world : this.node.getWorldMatrix(this.#world);
    vec3.transformMat4(position, vec3.set(position, world[12], world[13], world[14]), camera.viewMatrix);
    vec3.set(facing, world[12] + world[8], world[13] + world[9], world[14] + world[10]);
    vec3.subtract(facing, vec3.transformMat4(facing, facing, camera.viewMatrix), position);
    // Web Audio's inverse model has no greatest distance.
    vec3.scale(position, position, Math.min(maxDistance / vec3.length(position), 1));
    panner.refDistance = refDistance;
    panner.coneInnerAngle = innerAngle * DEGREES;
    panner.coneOuterAngle = outerAngle * DEGREES;
    send(chain, panner.positionX, position[0]);
    send(chain, panner.positionY, position[1]);
    send(chain, panner.positionZ, position[2]);
    send(chain, panner.orientationX, facing[0]);
    send(chain, panner.orientationY, facing[1]);
    send(chain, panner.orientationZ, facing[2]);
  }

  /** Stops the sound, and remembers the playback position. */
  halt(): void {
    const chain = this.#chain;
    if (!chain) return;
    this.#offset = this.time;
    this.#chain = undefined;
    chain.source.stop();
    (chain.panner ?? chain.gain).disconnect();
  }

  stop(): void {
    this.halt();
    this.ended = true;
    this.onStop?.();
  }
}

function send({ sent, source }: Chain, parameter: AudioParam, value: number): void {
  const before = sent.get(parameter);
  if (before === value) return;
  if (before === undefined) parameter.value = value;
  else parameter.setTargetAtTime(value, source.node.context.currentTime, GLIDE);
  sent.set(parameter, value);
}
