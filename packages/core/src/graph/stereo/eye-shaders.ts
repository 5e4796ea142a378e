import type { ShaderHost } from '@engine/shader';
import type { ReadonlyVec3 } from 'gl-matrix';
import { MappableBuffer } from '../../data/buffer/mappable-buffer.js';
import { BufferUsage } from '../../data/buffer/usage.js';
import { LargeCameraStruct } from '../../data/material/large-camera-struct.js';
import { CameraStruct } from '../../data/material/world-structs.js';
import type { Struct } from '../../data/struct/struct.js';
import type { ShaderRewrite } from '../../gpu/compiler/host-options.js';
import type { Device } from '../../gpu/device.js';
import type { CameraUniforms } from '../../gpu/tables/camera-uniforms.js';
import type { OwnBlocks } from '../../gpu/tables/own-blocks.js';
import type { Camera } from '../../scene/camera/camera.js';

const BLOCK = 'g_EngineEyes';

/** Takes the place of the camera's block. Each of its fields becomes a variable that holds this eye's value. */
function eyeCamera(struct: Struct): string {
  const variables = Object.entries(struct.definition).map(([name, type]) => `${type} ${name} = eyes[eye].${name};`);
  return /* glsl */ `
${struct.toGlsl('EyeCamera')}
layout(std140) uniform ${BLOCK} { EyeCamera eyes[2]; };
#ifdef VERTEX_SHADER
int eye = gl_InstanceID & 1;
flat out int drawnFor;
#else
flat in int drawnFor;
int eye = drawnFor;
#endif
${variables.join('\n')}
`;
}

/*
 * Every instance is drawn twice in a row, and each copy is squeezed into its eye's half of the area. The rasteriser clips
 * at the area's sides only, so it is given the middle as a further plane.
 */
const HALVES = /* glsl */ `
#ifdef VERTEX_SHADER
float fromMiddle;
void afterEyes() {
  drawnFor = eye;
  float side = float(eye) - 0.5;
  gl_Position.x = 0.5 * gl_Position.x + side * gl_Position.w;
  fromMiddle = side * gl_Position.x;
}
#endif
`;

/** For a device without clip distances. It costs more, because a GPU cannot then reject hidden fragments early. */
const DISCARD = /* glsl */ `
#ifdef FRAGMENT_SHADER
void beforeEyes() {
  if ((gl_FragCoord.x > viewPort.x + viewPort.z) != (eye == 1)) discard;
}
#endif
`;

/** The shader sees the camera, the pixel and the instance that it would see if its eye were drawn alone. */
function forBothEyes(host: ShaderHost, clips: boolean): ShaderHost {
  const struct: Struct = host.values.g_WorldOrigin === 'worldOrigin' ? LargeCameraStruct : CameraStruct;
  const prelude = host.prelude.replace(struct.bind('std140').toGlsl('g_EngineCamera'), eyeCamera(struct));
  return {
    ...host,
    prelude: prelude + HALVES + (clips ? '' : DISCARD),
    clipDistance: clips ? 'fromMiddle' : undefined,
    values: {
      gl_InstanceID: 'gl_InstanceID >> 1',
      gl_FragCoord: 'gl_FragCoord - vec4(float(eye) * viewPort.z, 0.0, 0.0, 0.0)',
      ...host.values,
    },
    groupOf: (name: string): number => (name === BLOCK ? 0 : host.groupOf(name)),
  };
}

/** An eye that is drawn by itself into its half of the output counts pixels from its own corner all the same. */
function forOneEye(host: ShaderHost): ShaderHost {
  const values = {
    gl_FragCoord: 'gl_FragCoord - vec4(viewPort.xy, 0.0, 0.0)',
    g_ViewPort: 'vec4(0.0, 0.0, viewPort.zw)',
  };
  return { ...host, values: { ...host.values, ...values } };
}

const WAYS = {
  'for both eyes': (host: ShaderHost) => forBothEyes(host, true),
  'for both eyes by discarding': (host: ShaderHost) => forBothEyes(host, false),
  'for one eye': forOneEye,
};
type Way = keyof typeof WAYS;

const PLAIN: ShaderRewrite = { name: '', renderState: {}, extend: (host) => host };
const made = /* @__PURE__ */ new WeakMap<ShaderRewrite, Partial<Record<Way, ShaderRewrite>>>();

/** A rewrite that also draws for eyes. The same arguments give the same object, for draw lists are kept by it. */
export function withEyes(way: Way, rewrite: ShaderRewrite = PLAIN): ShaderRewrite {
  const byWay = made.get(rewrite) ?? {};
  byWay[way] ??= {
    name: `${rewrite.name} ${way}`,
    renderState: rewrite.renderState,
    repeats: way === 'for one eye' ? undefined : 2,
    extend: (host: ShaderHost) => WAYS[way](rewrite.extend(host)),
  };
  made.set(rewrite, byWay);
  return byWay[way];
}

/** The two eyes' cameras, for one draw list. */
export class EyeBlocks implements OwnBlocks {
  readonly buffers: Readonly<Record<string, MappableBuffer>>;
  readonly #device: Device;
  readonly #head: { readonly eyes: readonly Camera[] };
  readonly #uniforms: readonly CameraUniforms[];
  readonly #buffer: MappableBuffer;

  constructor(device: Device, head: { readonly eyes: readonly Camera[] }, origin: ReadonlyVec3) {
    this.#device = device;
    this.#head = head;
    this.#uniforms = head.eyes.map(() => device.createCameraUniforms(origin));
    this.#buffer = new MappableBuffer(2 * this.#uniforms[0].buffer.size, { usage: BufferUsage.Uniform });
    this.buffers = { [BLOCK]: this.#buffer };
  }

  update(head: CameraUniforms): void {
    const { eyes } = this.#head;
    for (let i = 0; i < eyes.length; i++) {
      const uniforms = this.#uniforms[i];
      const { buffer } = uniforms;
      if (uniforms.update(eyes[i], head.x, head.y)) this.#buffer.write(buffer.bytes, i * buffer.size);
      // The eyes can change while the head stands still.
      head.changedAt = Math.max(head.changedAt, uniforms.changedAt);
    }
    this.#device.buffers.sync(this.#buffer, 'uniform');
  }

  dispose(): void {
    for (const { buffer } of this.#uniforms) buffer.dispose();
    this.#buffer.dispose();
  }
}
