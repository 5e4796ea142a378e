import { type ColorInput, type Engine, Geometry, type Material, type Mesh } from '@engine/core';

/** A flat colour, for what is drawn to guide the user. It needs no light, so it shows in any scene. */
export async function createPaint(engine: Engine, color: ColorInput): Promise<Material> {
  return (await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md')).set('Color', color);
}

export function createMark(name: string, mesh: Mesh, paint: Material): Geometry {
  const mark = new Geometry(name, mesh, paint);
  mark.shadowMode = 'Off';
  return mark;
}

/** Setting a cull hint rebatches the spatial, so it is set only when it changes. */
export function setShown(spatial: { cullHint: string; readonly localCullHint: string }, shown: boolean): void {
  const hint = shown ? 'Inherit' : 'Always';
  if (spatial.localCullHint !== hint) spatial.cullHint = hint;
}
