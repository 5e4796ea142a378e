import { type Engine, Geometry, Material, MaterialDef, type Mesh } from '@engine/core';

const CELL = 48;

export function gridSize(columns: number, rows: number): [number, number] {
  return [columns * CELL, rows * CELL];
}

export interface Cell {
  readonly mesh: Mesh;
  readonly material: Material;
  readonly lodLevel?: number;
}

/**
 * A material for meshes that span -1 to 1. `body` may change `position` and `color`, which start as `inPosition` and
 * white, and reads the attributes that `inputs` declares. Points are round.
 */
export function cellMaterial(inputs: string, body: string, round = false): Material {
  return new Material(
    MaterialDef.define({
      name: 'Cell',
      parameters: { Scale: 'Float' },
      defaults: { Scale: 1 },
      vertex: `
        uniform mat4 g_WorldViewProjectionMatrix;
        uniform float m_Scale;
        in vec2 inPosition;
        ${inputs}
        out vec3 color;
        void main() {
          vec2 position = inPosition;
          color = vec3(1.0);
          ${body}
          gl_Position = g_WorldViewProjectionMatrix * vec4(position, 0.0, 1.0);
        }`,
      fragment: `
        in vec3 color;
        out vec4 pixel;
        void main() {
          pixel = vec4(color, 1.0);
          ${round ? 'if (distance(gl_PointCoord, vec2(0.5)) > 0.5) discard; pixel.rgb *= 1.0 - gl_PointCoord.y;' : ''}
        }`,
    }),
  );
}

/** Lays the cells out in pixels, first row at the top. */
export function showGrid(engine: Engine, rows: readonly (readonly Cell[])[]): void {
  engine.viewPort.backgroundColor = [0.1, 0.1, 0.1, 1];
  for (const [row, cells] of rows.entries()) {
    for (const [column, { mesh, material, lodLevel = 0 }] of cells.entries()) {
      const geometry = new Geometry(`cell ${row}, ${column}`, mesh, material);
      geometry.lodLevel = lodLevel;
      geometry.setLocalScale(20, 20, 1).setLocalTranslation((column + 0.5) * CELL, (rows.length - row - 0.5) * CELL, 0);
      engine.guiNode.attachChild(geometry);
    }
  }
}
