import type { PipelineState } from '@engine/core/driver';
import type { Program } from '@engine/shader';
import type { GlslOutput } from '@engine/shader/glsl';
import type { Device } from './device.js';
import type { GlShader } from './shader.js';

interface ClipControl {
  readonly LOWER_LEFT_EXT: GLenum;
  readonly ZERO_TO_ONE_EXT: GLenum;
  readonly NEGATIVE_ONE_TO_ONE_EXT: GLenum;
  clipControlEXT(origin: GLenum, depth: GLenum): void;
}

const MAIN = 'void main()';

const VERTEX_END = /* glsl */ `
out float floatDepthClipZ;
void main() {
  floatDepthMain();
  floatDepthClipZ = gl_Position.z;
  gl_Position.z = 2.0 * gl_Position.z - gl_Position.w;
}`;

// What the rasteriser would do: divide by w, map to the range, and add the polygon offset.
const fragmentEnd = (writesDepth: boolean): string => /* glsl */ `
in float floatDepthClipZ;
uniform vec2 floatDepthBias;
void main() {
  float z = gl_DepthRange.near + gl_DepthRange.diff * floatDepthClipZ * gl_FragCoord.w;
  float lastDigit = uintBitsToFloat(floatBitsToUint(z) & 0x7f800000u) / 8388608.0;
  float offset = floatDepthBias.x * max(abs(dFdx(z)), abs(dFdy(z))) + floatDepthBias.y * lastDigit;
  ${writesDepth ? '' : 'gl_FragDepth = z + offset;'}
  floatDepthCoord = vec4(gl_FragCoord.xy, z, gl_FragCoord.w);
  floatDepthMain();
}`;

/**
 * Draws programs whose clip z runs from 0 to w. GL's own mapping, from -w, adds a half to every depth and so wipes out
 * the digits of those near 0. `EXT_clip_control` turns it off. Without that, fragment shaders work out their own depth.
 */
export class FloatDepth {
  private readonly control: ClipControl | null;
  private readonly biases = new WeakMap<GlShader, WebGLUniformLocation | null>();
  private fromZero = false;

  constructor(private readonly device: Device) {
    this.control = device.extension('EXT_clip_control');
  }

  adapt({ reversedDepth }: Program, code: GlslOutput): GlslOutput {
    if (!reversedDepth || this.control) return code;
    const rename = (text: string): string => text.replace(MAIN, 'void floatDepthMain()');
    const fragment = rename(code.fragment)
      .replaceAll('gl_FragCoord', 'floatDepthCoord')
      .replace('\n', '\nhighp vec4 floatDepthCoord;\n');
    return {
      ...code,
      vertex: rename(code.vertex) + VERTEX_END,
      fragment: fragment + fragmentEnd(fragment.includes('gl_FragDepth')),
    };
  }

  /** Call it once the shader's program is in use. */
  use(shader: GlShader, { depthBias }: PipelineState, mode: GLenum): void {
    const { gl } = this.device;
    if (this.control) this.clipFromZero(shader.reversedDepth);
    else if (shader.reversedDepth && (depthBias || this.biases.has(shader))) {
      if (!this.biases.has(shader)) {
        this.biases.set(shader, shader.native && gl.getUniformLocation(shader.native, 'floatDepthBias'));
      }
      const bias = mode >= gl.TRIANGLES ? depthBias : undefined;
      gl.uniform2f(this.biases.get(shader) ?? null, bias?.factor ?? 0, bias?.units ?? 0);
    }
  }

  /** Another driver may share the context, and expects GL's own rule. */
  endPass(): void {
    this.clipFromZero(false);
  }

  private clipFromZero(wanted: boolean): void {
    const { control } = this;
    if (wanted === this.fromZero || !control) return;
    this.fromZero = wanted;
    control.clipControlEXT(control.LOWER_LEFT_EXT, wanted ? control.ZERO_TO_ONE_EXT : control.NEGATIVE_ONE_TO_ONE_EXT);
  }
}
