import { type Engine, Geometry, Material, MaterialDef, Quad, type Texture } from '@engine/core';

const CELL = 64;
const GAP = 4;

const PARAMETER_TYPES = {
  '2d': 'Texture2D',
  '3d': 'Texture3D',
  '2d-array': 'TextureArray',
  cube: 'TextureCubeMap',
} as const;
const SAMPLER_TYPES = { '2d': 'sampler2D', '3d': 'sampler3D', '2d-array': 'sampler2DArray', cube: 'samplerCube' };

export interface Cell {
  readonly texture?: Texture;
  /** A GLSL `vec4` over `m_Map` and `uv`. Unless given, the whole texture is shown: see `SHOW`. */
  readonly show?: string;
  /** The GLSL type of `m_Map`, if not the plain one of the texture's dimension. */
  readonly sampler?: string;
  /** Whether the parameter is marked as data rather than colour. */
  readonly linear?: boolean;
}

/** Four layers lie side by side, depth runs along the diagonal, and a cube is unrolled with +X in the middle. */
const SHOW = {
  '2d': 'texture(m_Map, uv)',
  '2d-array': 'textureLod(m_Map, vec3(fract(uv * 2.0), floor(uv.x * 2.0) + 2.0 * floor(uv.y * 2.0)), 0.0)',
  '3d': 'texture(m_Map, vec3(uv, (uv.x + uv.y) / 2.0))',
  cube: 'textureLod(m_Map, around(uv), 0.0)',
};

export const QUAD_VERTEX = `
  uniform mat4 g_WorldViewProjectionMatrix;
  in vec3 inPosition;
  in vec2 inTexCoord;
  out vec2 uv;
  void main() {
    uv = inTexCoord;
    gl_Position = g_WorldViewProjectionMatrix * vec4(inPosition, 1.0);
  }`;

const definitions = new Map<string, MaterialDef>();

function materialFor({ texture, linear = false, ...cell }: Cell): Material {
  const dimension = texture?.dimension ?? '2d';
  const fragment = `
    uniform ${cell.sampler ?? SAMPLER_TYPES[dimension]} m_Map;
    in vec2 uv;
    out vec4 color;
    vec3 around(vec2 at) {
      vec2 angle = (at - 0.5) * vec2(6.2832, 3.1416);
      return vec3(cos(angle.x) * cos(angle.y), sin(angle.y), sin(angle.x) * cos(angle.y));
    }
    void main() {
      vec4 texel = ${cell.show ?? SHOW[dimension]};
      color = vec4(texel.rgb * texel.a, 1.0);
    }`;
  const key = fragment + linear;
  const parameters = { Map: PARAMETER_TYPES[dimension] };
  const definition =
    definitions.get(key) ??
    MaterialDef.define({ name: 'Cell', parameters, linear: linear ? ['Map'] : [], vertex: QUAD_VERTEX, fragment });
  definitions.set(key, definition);
  return new Material(definition).set('Map', texture ?? null);
}

export function gridSize(columns: number, rows: number): [number, number] {
  return [GAP + columns * (CELL + GAP), GAP + rows * (CELL + GAP)];
}

/** Lays rows of cells out from the top. Colours are multiplied by their alpha. */
export function showGrid(engine: Engine, rows: readonly (readonly Cell[])[]): void {
  const quad = new Quad(CELL, CELL);
  engine.viewPort.backgroundColor = [0.2, 0.2, 0.2, 1];
  for (const [row, cells] of rows.entries()) {
    for (const [column, cell] of cells.entries()) {
      const geometry = new Geometry(`${row},${column}`, quad, materialFor(cell));
      engine.guiNode.attachChild(geometry.setLocalTranslation(...gridSize(column, rows.length - 1 - row), 0));
    }
  }
}

export type Rgba = readonly [number, number, number, number];

export const COLORS: readonly Rgba[] = [
  [255, 64, 64, 255],
  [64, 255, 64, 255],
  [64, 64, 255, 255],
  [255, 255, 64, 255],
  [255, 64, 255, 255],
  [64, 255, 255, 255],
];

export function texels(
  width: number,
  height: number,
  colorAt: (x: number, y: number) => Rgba,
): Uint8Array<ArrayBuffer> {
  const data = new Uint8Array(width * height * 4);
  for (let i = 0; i < width * height; i++) data.set(colorAt(i % width, Math.floor(i / width)), i * 4);
  return data;
}

/** The rows of a letter F, top first. It shows any flip or turn. */
const LETTER = ['        ', ' ###### ', ' #      ', ' ####   ', ' #      ', ' #      ', ' #      ', '        '];

/** 8×8 texels of a white F on a colour: upright where v runs upward, or with `topFirst` where rows run downward. */
export function letter(background: Rgba, topFirst = false): Uint8Array<ArrayBuffer> {
  return texels(8, 8, (x, y) => (LETTER[topFirst ? y : 7 - y][x] === '#' ? [255, 255, 255, 255] : background));
}
