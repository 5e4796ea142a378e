import type { ShaderHost } from '@engine/shader';
import { LargeCameraStruct } from '../../data/material/large-camera-struct.js';
import { TimerStruct } from '../../data/material/world-structs.js';
import { Struct } from '../../data/struct/struct.js';
import type { Device } from '../../gpu/device.js';
import { PAST_BLOCKS, PastFrame } from '../../gpu/tables/past-frame.js';
import type { SurfaceInput } from './surface-pass.js';

/*
 * The vertex shader runs twice: with the camera, time, transform and material parameters of the last frame, and with
 * those of this one. Bones and morph weights are material parameters, so they come along.
 */
const VELOCITY_PRELUDE = /* glsl */ `
layout(std140) uniform ${PAST_BLOCKS.offsets} { uvec4 pastOffsets; vec4 jitterSince; };
#ifdef VERTEX_SHADER
out vec3 placeThen;
out vec3 placeNow;
int rounds = 0;

bool next() {
  if (rounds == 1) placeThen = gl_Position.xyw + vec3(jitterSince.xy * gl_Position.w, 0.0);
  placeNow = gl_Position.xyw;
  isPast = rounds == 0;
  record = inEngineInstance + (isPast ? pastOffsets : uvec4(0u));
  return ++rounds <= 2;
}
#else
in vec3 placeThen;
in vec3 placeNow;
out vec2 velocity;

void after() {
  velocity = placeThen.z > 0.0 ? 0.5 * (placeNow.xy / placeNow.z - placeThen.xy / placeThen.z) : vec2(0.0);
}
#endif
`;

/**
 * Declares a copy of a block for the last frame, and makes each field's name refer to the present or the past value, as
 * needed.
 */
function withPast({ definition }: Struct, block: string): string {
  const twin = Struct.define(
    Object.fromEntries(Object.entries(definition).map(([name, type]) => [`${name}Then`, type])),
  );
  const macros = Object.keys(definition).map((name) => `#define ${name} (isPast ? ${name}Then : ${name})\n`);
  return `${twin.bind('std140').toGlsl(block)}\n${macros.join('')}`;
}

/** How far each surface has moved across the picture since the last frame, in texture coordinates. */
export const VELOCITY: SurfaceInput = {
  name: 'Velocity',
  resource: 'velocity',
  format: 'rg16float',
  lingers: 1,
  renderState: { blend: 'Off' },
  extend: (host: ShaderHost): ShaderHost => ({
    ...host,
    prelude: [
      host.prelude,
      'bool isPast = false;',
      withPast(LargeCameraStruct, PAST_BLOCKS.camera),
      withPast(TimerStruct, PAST_BLOCKS.timer),
      VELOCITY_PRELUDE,
    ].join('\n'),
    replacesOutputs: true,
    groupOf: (name: string): number => (Object.values<string>(PAST_BLOCKS).includes(name) ? 0 : host.groupOf(name)),
  }),
  createBlocks: (device: Device): PastFrame => new PastFrame(device),
};
