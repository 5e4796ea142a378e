import {
  type Engine,
  FrameBuffer,
  type FrameBufferOptions,
  Geometry,
  Material,
  MaterialDef,
  Mesh,
  PerspectiveCamera,
  type ShadowCompareMode,
  Texture2D,
  Texture3D,
  TextureArray,
  TextureCubeMap,
} from '@engine/core';
import type { TextureFormat } from '@engine/core/driver';
import type { ScreenshotScene } from '@engine/testing/screenshot';
import { type Cell, COLORS, gridSize, showGrid } from '../support/texture-grid.js';

const SMALL = { width: 16, height: 16, magFilter: 'Nearest' } as const;
const COMPARE_MODES: ShadowCompareMode[] = [
  'Never',
  'Less',
  'Equal',
  'LessOrEqual',
  'Greater',
  'NotEqual',
  'GreaterOrEqual',
  'Always',
];

function define(outputs: string, body: string): MaterialDef {
  return MaterialDef.define({
    name: 'Triangles',
    parameters: { Tint: 'Color' },
    vertex: `in vec3 inPosition; out float near;
      void main() { near = 0.5 - inPosition.z; gl_Position = vec4(inPosition, 1.0); }`,
    fragment: `uniform vec4 m_Tint; in float near; ${outputs} void main() { ${body} }`,
  });
}

export default {
  size: gridSize(8, 3),
  setup(engine: Engine): void {
    const plain = define('out vec4 color;', 'color = vec4(m_Tint.rgb * near, 1.0);');
    const integer = define('out uvec4 color;', 'color = uvec4(near * 1000.0);');
    const twoTargets = define(
      'layout(location = 0) out vec4 color; layout(location = 1) out vec4 second;',
      'color = vec4(m_Tint.rgb * near, 1.0); second = vec4(0.0, near, 8.0 * near, 1.0);',
    );
    // In clip space: a near triangle that points up, drawn before a far one that points right.
    const corners = [
      ...[-0.8, -0.7, -0.5, 0.3, -0.8, -0.5, -0.4, 0.9, -0.5],
      ...[-0.9, -0.4, 0.25, 0.9, 0.1, 0.25, -0.9, 0.5, 0.25],
    ];
    // A rasteriser may round corners to sixteenths of a pixel. These are rounded already, so all cover the same texels.
    const mesh = new Mesh().setBuffer(
      'Position',
      3,
      corners.map((value) => Math.round(128 * value) / 128),
    );
    const draw = (options: FrameBufferOptions, tint = 3, definition = plain): FrameBuffer => {
      const output = new FrameBuffer(options);
      const view = engine.renderManager.createPreView('cell', new PerspectiveCamera());
      view.output = output;
      view.backgroundColor = [0, 0, 0, 1];
      view.attachScene(
        new Geometry(
          'triangles',
          mesh,
          new Material(definition).set(
            'Tint',
            COLORS[tint].map((byte) => byte / 255),
          ),
        ),
      );
      return output;
    };
    const blank = (format?: TextureFormat): Texture2D => new Texture2D({ ...SMALL, format });
    const drawn = (options: FrameBufferOptions = {}): Cell => ({
      texture: draw({ colors: [blank()], ...options }).texture,
    });
    const depthOf = (format: TextureFormat, samples: 1 | 4 = 1): Texture2D => {
      const depth = blank(format);
      draw({ colors: [], depth, samples }, 0, define('', ''));
      return depth;
    };

    const [first, second] = [blank(), blank('rgba16float')];
    draw({ colors: [first, second], samples: 4 }, 0, twoTargets);
    const counts = draw({ colors: [blank('r32uint')] }, 0, integer).texture;
    const mipmapped = draw({ colors: [new Texture2D({ ...SMALL, minFilter: 'Trilinear' })] }).texture;
    const layered = [
      new TextureArray({ ...SMALL, layers: 4 }),
      new Texture3D({ ...SMALL, depth: 3 }),
      new TextureCubeMap(SMALL),
    ];
    for (const texture of layered) {
      for (let layer = 0; layer < texture.image.layers; layer++) draw({ colors: [{ texture, layer }] }, layer);
    }
    const levels = new Texture2D({ ...SMALL, levels: 2, minFilter: 'NearestNearestMipMap' });
    for (const level of [0, 1]) draw({ colors: [{ texture: levels, level }] }, level);
    const depth = depthOf('depth32float');
    const showDepth = 'vec4(texture(m_Map, uv).rrr, 1.0)';

    showGrid(engine, [
      // With depth, without it, multisampled, linear, float, two targets of which one holds values above 1, integer.
      [
        drawn(),
        drawn({ depth: false }),
        drawn({ samples: 4, depth: 'depth24plus-stencil8' }),
        drawn({ colors: [new Texture2D({ ...SMALL, colorSpace: 'Linear' })] }),
        drawn({ colors: [blank('rgba32float')] }),
        { texture: first },
        { texture: second, show: 'texture(m_Map, uv) / vec4(1.0, 1.0, 8.0, 1.0)' },
        { texture: counts, sampler: 'usampler2D', show: 'vec4(vec3(texture(m_Map, uv).r) / 1000.0, 1.0)' },
      ],
      // Layers, slices, faces; level 0 beside level 1, rendered and generated; depth textures, the last multisampled.
      [
        ...layered.map((texture) => ({ texture })),
        ...[levels, mipmapped].map((texture) => ({ texture, show: 'textureLod(m_Map, uv, floor(uv.y * 2.0))' })),
        ...[depthOf('depth16unorm'), depthOf('depth24plus-stencil8'), depthOf('depth24plus', 4)].map((texture) => ({
          texture,
          show: showDepth,
        })),
      ],
      // Red compares a depth between the triangles, and green the far plane, which equals the background.
      COMPARE_MODES.map((shadowCompareMode) => ({
        texture: depth.clone().setSampling({ shadowCompareMode, magFilter: 'Bilinear' }),
        sampler: 'sampler2DShadow',
        show: 'vec4(texture(m_Map, vec3(uv, 0.5)), texture(m_Map, vec3(uv, 1.0)), 0.0, 1.0)',
      })),
    ]);
  },
} satisfies ScreenshotScene;
