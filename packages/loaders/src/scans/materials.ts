import { type AssetInfo, Material, type Mesh, type Texture } from '@engine/core';

const LIGHTING = 'Common/MatDefs/Light/Lighting.j3md';
const UNSHADED = 'Common/MatDefs/Misc/Unshaded.j3md';

/** In pixels. Few points are drawn larger, so that they can be seen and close up into a surface. */
const pointSizeFor = (count: number): number => Math.min(Math.max(Math.round(600 / Math.sqrt(count)), 2), 6);

/** For formats that have no materials: matte, and grey unless the mesh or a texture has colours. */
export async function plainMaterial(file: AssetInfo, mesh: Mesh, texture?: Texture): Promise<Material> {
  const colors = mesh.getAttribute('Color');
  const level = colors || texture ? 1 : 0.6;
  const color = [level, level, level, 1];
  const isLit = mesh.mode === 'Triangles';
  const material = new Material(await file.assets.loadMaterialDef(isLit ? LIGHTING : UNSHADED));
  if (colors) material.set(isLit ? 'UseVertexColor' : 'VertexColor', true);
  if (colors?.components === 4) {
    material.transparent = true;
    material.additionalRenderState.set({ blend: 'Alpha' });
  }
  if (mesh.mode === 'Points') material.set('PointSize', pointSizeFor(mesh.vertexCount));
  if (!isLit) return material.set('Color', color);
  // Scans are seldom closed, and the winding of converted files is often mixed.
  material.additionalRenderState.set({ faceCull: 'Off' });
  material.set('UseMaterialColors', true).set('Diffuse', color).set('Ambient', color).set('Specular', [0, 0, 0, 1]);
  return material.set('DiffuseMap', texture ?? null);
}
