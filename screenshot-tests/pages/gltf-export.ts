import { AssetManager, Geometry, Material, Quad, Texture2D, TextureKey } from '@engine/core';
import { exportGltf } from '@engine/loaders';

/** The GLB of a quad whose roughness map is white above black, and comes from a canvas or from a file of this type. */
export async function exportRoughness(type: string): Promise<Uint8Array> {
  const canvas = new OffscreenCanvas(16, 32);
  const context = canvas.getContext('2d') as OffscreenCanvasRenderingContext2D;
  context.fillRect(0, 0, 16, 32);
  context.fillStyle = 'white';
  context.fillRect(0, 0, 16, 16);
  const assets = new AssetManager();
  const load = async (): Promise<Texture2D> => {
    const bytes = await (await canvas.convertToBlob({ type })).arrayBuffer();
    return assets.loadAssetFromBytes(new TextureKey('map.png'), new Uint8Array(bytes));
  };
  const material = new Material(await assets.loadMaterialDef('Common/MatDefs/Light/PBRLighting.j3md'));
  material.set('RoughnessMap', type === 'canvas' ? new Texture2D({ source: canvas }) : await load());
  return exportGltf(new Geometry('quad', new Quad(1, 1), material), { onWarning: console.error });
}
