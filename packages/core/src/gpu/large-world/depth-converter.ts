import { compileProgram } from '@engine/shader';
import type {
  BindGroupHandle,
  PipelineHandle,
  SamplerHandle,
  ShaderHandle,
  TargetHandle,
  TextureHandle,
  VertexInputHandle,
} from '../../driver/descriptors.js';
import type { Driver } from '../../driver/driver.js';
import type { TextureFormat } from '../../driver/formats.js';
import { USUAL_DEPTH } from '../compiler/large-world-host.js';

const FORMATS = ['depth16unorm', 'depth24plus', 'depth24plus-stencil8', 'depth32float'] as const;
const STATE = { cull: 'none', frontFace: 'ccw', depthCompare: 'always', depthWrite: true, colorMask: 0 } as const;
const WRAP = ['clamp-to-edge', 'clamp-to-edge', 'clamp-to-edge'] as const;

const VERTEX = 'void main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); }';
const FRAGMENT = /* glsl */ `
uniform sampler2D reversed;
${USUAL_DEPTH}
void main() { gl_FragDepth = usualDepth(texelFetch(reversed, ivec2(gl_FragCoord.xy), 0).r); }`;

/** Fills a depth texture with OpenGL's values, from one that holds them reversed. */
export class DepthConverter {
  readonly #driver: Driver;
  readonly #shader: ShaderHandle;
  readonly #sampler: SamplerHandle;
  readonly #input: VertexInputHandle;
  readonly #pipelines = new Map<TextureFormat, PipelineHandle>();

  private constructor(driver: Driver) {
    const files = new Map(Object.entries({ vertex: VERTEX, fragment: FRAGMENT }));
    this.#driver = driver;
    this.#shader = driver.createShader(compileProgram({ vertex: 'vertex', fragment: 'fragment', files }), ['reversed']);
    const filters = { magFilter: 'nearest', minFilter: 'nearest', mipFilter: 'none' } as const;
    this.#sampler = driver.createSampler({ ...filters, wrap: WRAP, anisotropy: 1 });
    this.#input = driver.createVertexInput({ layouts: [], buffers: [] });
  }

  /** Its pipelines are all made now, for it is needed in the middle of a frame, and cannot wait then. */
  static async create(driver: Driver): Promise<DepthConverter> {
    await driver.loadEmitter();
    const converter = new DepthConverter(driver);
    const common = { shader: converter.#shader, layouts: [], topology: 'triangle-list', state: STATE } as const;
    const add = async (depth: TextureFormat): Promise<unknown> =>
      converter.#pipelines.set(
        depth,
        await driver.createPipeline({ ...common, target: { colors: [], depth, samples: 1 } }),
      );
    await Promise.all(FORMATS.map(add));
    return converter;
  }

  bind(reversed: TextureHandle): BindGroupHandle {
    return this.#driver.createBindGroup(this.#shader, 0, [{ texture: reversed, sampler: this.#sampler }]);
  }

  /** Runs a pass of its own. */
  convert(source: BindGroupHandle, target: TargetHandle, format: TextureFormat): void {
    const driver = this.#driver;
    driver.beginPass({ target, clearDepth: 1 });
    driver.setPipeline(this.#pipelines.get(format) as PipelineHandle);
    driver.setBindGroup(0, source);
    driver.setVertexInput(this.#input);
    driver.draw(0, 3, 1, 0);
    driver.endPass();
  }
}
