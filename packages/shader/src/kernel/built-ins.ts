import { startOf } from '../error.js';
import type { Variable } from '../tree/nodes.js';
import { PREDECLARED_TYPES, type Type, typeNamed } from '../tree/types.js';
import type { ImageFormat } from './program.js';

function input(name: string, type = 'uvec3'): Variable {
  return { name, type: typeNamed(type), storage: 'global', at: startOf('<built-in>'), readonly: true };
}

export const GROUP_COUNT: Variable = input('gl_NumWorkGroups');
export const GROUP_ID: Variable = input('gl_WorkGroupID');
export const LOCAL_ID: Variable = input('gl_LocalInvocationID');
export const GLOBAL_ID: Variable = input('gl_GlobalInvocationID');
export const LOCAL_INDEX: Variable = input('gl_LocalInvocationIndex', 'uint');
export const INPUTS: readonly Variable[] = [GROUP_COUNT, GROUP_ID, LOCAL_ID, GLOBAL_ID, LOCAL_INDEX];

/** The least that WebGPU guarantees, so that a kernel means the same on every device. */
export const CONSTANTS: ReadonlyMap<string, readonly number[]> = new Map([
  ['gl_MaxComputeWorkGroupCount', [65535, 65535, 65535]],
  ['gl_MaxComputeWorkGroupSize', [256, 256, 64]],
]);

/** An image has the shape of the sampler that could read the same texture, and is told from it by its name. */
export const IMAGE_TYPES: ReadonlyMap<string, Type> = new Map(
  [...PREDECLARED_TYPES.values()]
    .filter(({ kind, shadow, dimension }) => kind === 'sampler' && !shadow && dimension !== 'cube')
    .map((sampler) => {
      const name = sampler.name.replace('sampler', 'image');
      return [name, { ...sampler, name, signature: name }];
    }),
);

export function isImage(type: Type): boolean {
  return IMAGE_TYPES.get(type.name) === type;
}

/** By their names in `layout(...)`. */
export const IMAGE_FORMATS: ReadonlyMap<string, ImageFormat> = new Map<string, ImageFormat>([
  ['rgba8', 'rgba8unorm'],
  ['rgba8ui', 'rgba8uint'],
  ['rgba16f', 'rgba16float'],
  ...(['r', 'rg', 'rgba'] as const).flatMap((channels): [string, ImageFormat][] => [
    [`${channels}32f`, `${channels}32float`],
    [`${channels}32ui`, `${channels}32uint`],
    [`${channels}32i`, `${channels}32sint`],
  ]),
]);
