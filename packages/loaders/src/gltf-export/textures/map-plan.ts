import type { Texture } from '@engine/core';
import type { Layer } from './splat.js';

/** A texture as a material reads it. */
export interface MapInput {
  readonly texture: Texture;
  /** Whether the shader gets its colours sRGB-decoded. */
  readonly decoded: boolean;
  /** Which set of coordinates it is read at, from 0. */
  readonly set: number;
  /** A 3×3 matrix for those coordinates. */
  readonly transform: readonly number[] | undefined;
  /** The colours are painted from these, and the texture gives only the way to sample them. */
  readonly layers?: readonly Layer[];
}

/** One channel of one texture, from 0 for red to 3 for alpha. */
export type Term = readonly [input: MapInput, channel: number];

/** `offset` plus `scale` times the product of the terms. */
export interface Channel {
  readonly terms: readonly Term[];
  readonly scale: number;
  readonly offset: number;
}

/** How to make a map of the file from the engine's textures: red, green, blue and alpha. Those unread may be absent. */
export type MapPlan = readonly (Channel | undefined)[];

export const [RED, GREEN, BLUE, ALPHA] = [0, 1, 2, 3];

/** The product of those terms that have a texture. */
export function product(...terms: (readonly [MapInput | undefined, number])[]): Channel {
  return { terms: terms.filter((term): term is Term => term[0] !== undefined), scale: 1, offset: 0 };
}

export function constant(value: number): Channel {
  return { terms: [], scale: value, offset: 0 };
}

/** One minus the channel. */
export function inverse({ terms, scale, offset }: Channel): Channel {
  return { terms, scale: -scale, offset: 1 - offset };
}

export function wholeOf(input: MapInput | undefined): MapPlan {
  return [RED, GREEN, BLUE, ALPHA].map((channel) => product([input, channel]));
}

export function inputsOf(plan: MapPlan): MapInput[] {
  return [...new Set(plan.flatMap((channel) => channel?.terms.map(([input]) => input) ?? []))];
}

export function haveSameCoordinates(a: MapInput, b: MapInput): boolean {
  return a.set === b.set && `${a.transform}` === `${b.transform}`;
}

/** The one input, if the plan takes its channels as they are. `srgb` is whether glTF decodes the map. */
export function unchangedInputOf(plan: MapPlan, srgb: boolean): MapInput | undefined {
  const [input, other] = inputsOf(plan);
  const isCopy = (channel: Channel | undefined, at: number): boolean =>
    !channel ||
    (channel.terms.length === 1 && channel.terms[0][1] === at && channel.scale === 1 && channel.offset === 0);
  return input && !other && input.decoded === srgb && plan.every(isCopy) ? input : undefined;
}
