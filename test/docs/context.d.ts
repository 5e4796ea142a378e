// The variables that snippets in the docs may take for granted.
import type * as Core from '@engine/core';

declare global {
  const canvas: HTMLCanvasElement;
  const engine: Core.Engine;
  const assets: Core.AssetManager;
  const camera: Core.Camera;
  const viewPort: Core.ViewPort;
  const material: Core.Material;
  const mesh: Core.Mesh;
  const node: Core.Node;
  const model: Core.Spatial;
  const geometry: Core.Geometry;
}
