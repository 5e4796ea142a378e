/** `Dynamic` draws what the camera can see, `Always` hides, and `Never` draws without asking the camera. */
export const CullHint = { Inherit: 'Inherit', Dynamic: 'Dynamic', Always: 'Always', Never: 'Never' } as const;
/** One of the values of `CullHint`. */
export type CullHint = keyof typeof CullHint;

/** `Never` keeps a geometry out of instanced draws and `BatchNode` merges. */
export const BatchHint = { Inherit: 'Inherit', Always: 'Always', Never: 'Never' } as const;
/** One of the values of `BatchHint`. */
export type BatchHint = keyof typeof BatchHint;

/** Whether a spatial casts shadows, receives them, or both. It is `Off` unless the spatial or an ancestor sets it. */
export const ShadowMode = {
  Inherit: 'Inherit',
  Off: 'Off',
  Cast: 'Cast',
  Receive: 'Receive',
  CastAndReceive: 'CastAndReceive',
} as const;
/** One of the values of `ShadowMode`. */
export type ShadowMode = keyof typeof ShadowMode;

/** The names of the buckets that every viewport starts with, in drawing order. */
export const Bucket = {
  Inherit: 'Inherit',
  Opaque: 'Opaque',
  Sky: 'Sky',
  Transparent: 'Transparent',
  Translucent: 'Translucent',
  Gui: 'Gui',
} as const;
/** A standard bucket, or the name of a user's `GeometryBucket`. */
export type Bucket = keyof typeof Bucket | (string & {});

export interface Hints {
  readonly cull: CullHint;
  readonly batch: BatchHint;
  readonly shadow: ShadowMode;
  readonly bucket: Bucket;
}

export const INHERITED_HINTS: Hints = { cull: 'Inherit', batch: 'Inherit', shadow: 'Inherit', bucket: 'Inherit' };

/** The hints in force for a spatial, given those in force for its parent. */
export function inheritHints(own: Hints, parent: Hints): Hints {
  if (own === INHERITED_HINTS) return parent;
  const pick = <K extends keyof Hints>(key: K): Hints[K] => (own[key] === 'Inherit' ? parent[key] : own[key]);
  return { cull: pick('cull'), batch: pick('batch'), shadow: pick('shadow'), bucket: pick('bucket') };
}
