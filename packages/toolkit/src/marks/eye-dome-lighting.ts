import {
  FULL_SCREEN_VERTEX,
  GraphProcessor,
  Material,
  MaterialDef,
  type PassContext,
  type RenderManager,
  type Savers,
  type ViewPort,
} from '@engine/core';
import { checkNumber } from '../checks.js';

/** Options for the constructor of `EyeDomeLighting`. */
export interface EyeDomeOptions {
  /** How dark the shading is. 1 by default. */
  readonly strength?: number;
  /** How far around a pixel it looks, and so how wide outlines are, in pixels. 1.4 by default. */
  readonly radius?: number;
}

// Christian Boucheny's method: a pixel is darkened by how far its neighbours stand in front of it.
const MEASURE = /* glsl */ `uniform sampler2D g_Depth;
uniform mat4 g_ProjectionMatrix, g_ProjectionMatrixInverse;
uniform float m_Strength, m_Radius;
in vec2 texCoord;
out vec4 shade;

const float NOTHING = 1e30;

// Such that a step counts the same at any distance, if it looks as large.
float levelAt(ivec2 texel) {
  float depth = texelFetch(g_Depth, clamp(texel, ivec2(0), textureSize(g_Depth, 0) - 1), 0).r;
#ifdef REVERSED_DEPTH
  // In a large world, OpenGL's depth would step so coarsely in the distance that slopes got contour lines.
#pragma reversed_depth g_Depth
  if (depth <= 0.0) return NOTHING;
  vec4 view = g_ProjectionMatrixInverse * vec4(texCoord * 2.0 - 1.0, 1.0, 1.0);
  view = vec4(view.xyz, max(view.w, 0.0)) - 2.0 * depth * g_ProjectionMatrixInverse[2];
#else
  if (depth >= 1.0) return NOTHING;
  vec4 view = g_ProjectionMatrixInverse * vec4(texCoord * 2.0 - 1.0, depth * 2.0 - 1.0, 1.0);
#endif
  float away = -view.z / view.w;
  return g_ProjectionMatrix[3][3] == 0.0 ? log2(max(away, 1e-20)) : 0.6 * away * abs(g_ProjectionMatrix[1][1]);
}

void main() {
  ivec2 texel = ivec2(texCoord * vec2(textureSize(g_Depth, 0)));
  float own = levelAt(texel);
  float sum = 0.0;
  for (int i = 0; i < 8; i++) {
    float angle = 0.785398 * float(i);
    float other = levelAt(texel + ivec2(round(m_Radius * 1.001 * vec2(cos(angle), sin(angle)))));
    // With a limit, the outline of a lone point is soft and not black.
    sum += clamp(own - other, 0.0, 0.04);
  }
  shade = vec4(exp(-16.0 * m_Strength * sum));
}`;

const APPLY = /* glsl */ `uniform sampler2D g_EyeDome;
in vec2 texCoord;
out vec4 color;
void main() { color = vec4(texture(g_EyeDome, texCoord).rrr, 1.0); }`;

const MULTIPLY = { renderState: { depthTest: false, blend: 'Modulate' } } as const;

const fullScreen = (name: string, fragment: string): MaterialDef =>
  MaterialDef.define({
    name,
    parameters: { Strength: 'Float', Radius: 'Float' },
    vertex: FULL_SCREEN_VERTEX,
    fragment,
  });

let definitions: readonly MaterialDef[] | undefined;

/**
 * Shades by depth alone, which gives shape to points that have no normals. It applies to all that is opaque, before
 * lines, labels and the like are drawn.
 */
export class EyeDomeLighting extends GraphProcessor {
  enabled = true;
  readonly #measure: Material;
  readonly #apply: Material;

  constructor({ strength = 1, radius = 1.4 }: EyeDomeOptions = {}) {
    super();
    definitions ??= [fullScreen('EyeDome', MEASURE), fullScreen('EyeDomeShade', APPLY)];
    [this.#measure, this.#apply] = definitions.map((def) => new Material(def));
    this.strength = strength;
    this.radius = radius;
  }

  /** For `registerSavable` and the exporter of `@engine/loaders`. */
  static async loadSavers(): Promise<Savers> {
    return (await import('./eye-dome-saver.js')).savers;
  }

  /** How dark the shading is. */
  get strength(): number {
    return this.#measure.get('Strength') as number;
  }

  set strength(strength: number) {
    this.#measure.set('Strength', checkNumber('strength', strength, 0));
  }

  /** How far around a pixel it looks, and so how wide outlines are: from 1 to 32 pixels. */
  get radius(): number {
    return this.#measure.get('Radius') as number;
  }

  set radius(radius: number) {
    this.#measure.set('Radius', checkNumber('radius', radius, 1, 32));
  }

  initialize(_renderManager: RenderManager, viewPort: ViewPort): void {
    const isOn = (): boolean => this.enabled && this.strength > 0;
    // Two passes, because the picture's depth cannot be read while the picture is drawn to.
    viewPort.graph.set(this, [
      {
        name: 'Eye dome',
        reads: ['depth'],
        writes: ['eyeDome'],
        stage: 'afterOpaque',
        target: { formats: { eyeDome: 'r8unorm' } },
        execute: (pass: PassContext): void => void pass.drawMaterial(this.#measure, { backgroundColor: 'white' }),
      },
      {
        name: 'Eye dome lighting',
        reads: ['eyeDome'],
        writes: ['color'],
        stage: 'transparent',
        get enabled(): boolean {
          return isOn();
        },
        execute: (pass: PassContext): void => void pass.drawMaterial(this.#apply, MULTIPLY),
      },
    ]);
  }
}
