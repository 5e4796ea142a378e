import {
  ATTRIBUTE_STRIDE,
  attributeOffset,
  type Case,
  CLEAR_DEPTH,
  INSTANCES,
  TARGET_SIZE,
  type TextureKind,
  textureLevels,
  WORDS,
} from './fixtures.js';

const GL = WebGL2RenderingContext;
const HEADER = ['float', 'int', 'sampler2D', 'samplerCube', 'sampler3D', 'sampler2DArray']
  .flatMap((type) => (type.startsWith('sampler') ? [type, `i${type}`, `u${type}`] : type))
  .concat('sampler2DShadow', 'samplerCubeShadow', 'sampler2DArrayShadow')
  .map((type) => `precision highp ${type};`)
  .join(' ');
const TARGETS = {
  '2d': GL.TEXTURE_2D,
  '2d-array': GL.TEXTURE_2D_ARRAY,
  '3d': GL.TEXTURE_3D,
  cube: GL.TEXTURE_CUBE_MAP,
};
const FORMATS = {
  float: [GL.RGBA8, GL.RGBA, GL.UNSIGNED_BYTE],
  int: [GL.RGBA32I, GL.RGBA_INTEGER, GL.INT],
  uint: [GL.RGBA32UI, GL.RGBA_INTEGER, GL.UNSIGNED_INT],
  shadow: [GL.DEPTH_COMPONENT16, GL.DEPTH_COMPONENT, GL.UNSIGNED_SHORT],
};

/** The name of a GLSL type's enum, such as `INT_SAMPLER_2D_ARRAY` or `FLOAT_MAT3x2`. */
function enumName(value: number): string {
  return Object.entries(GL).find((entry) => entry[1] === value)?.[0] ?? '';
}

function scalarOf(type: string): TextureKind['scalar'] {
  return type.startsWith('UNSIGNED') ? 'uint' : type.startsWith('INT') ? 'int' : 'float';
}

/** The oracle: plain WebGL2 and the browser's own compiler, with none of the engine's code. */
export class NativeRunner {
  private readonly gl = new OffscreenCanvas(1, 1).getContext('webgl2') as WebGL2RenderingContext;
  private readonly frameBuffers: Record<Case['output'], WebGLFramebuffer>;
  private readonly blocks: WebGLBuffer;
  private readonly textures = new Map<string, WebGLTexture>();

  constructor() {
    const { gl } = this;
    gl.getExtension('EXT_color_buffer_float');
    this.frameBuffers = { float: this.createFrameBuffer(gl.RGBA32F), uint: this.createFrameBuffer(gl.RGBA32UI) };
    this.blocks = gl.createBuffer();
    gl.bindBufferBase(gl.UNIFORM_BUFFER, 0, this.blocks);
    gl.bufferData(gl.UNIFORM_BUFFER, WORDS, gl.STATIC_DRAW);
    gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
    gl.bufferData(gl.ARRAY_BUFFER, WORDS, gl.STATIC_DRAW);
    gl.viewport(0, 0, TARGET_SIZE, TARGET_SIZE);
    gl.enable(gl.DEPTH_TEST);
    gl.depthFunc(gl.LEQUAL);
  }

  /** Throws the browser's log if it refuses the program. */
  link(vertex: string, fragment: string): WebGLProgram {
    const { gl } = this;
    const program = gl.createProgram();
    const shaders = [vertex, fragment].map((source, index) => {
      const shader = gl.createShader(index ? gl.FRAGMENT_SHADER : gl.VERTEX_SHADER) as WebGLShader;
      gl.shaderSource(shader, `#version 300 es\n${HEADER}\n#line 1\n${source}`);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
      gl.deleteShader(shader);
      return shader;
    });
    gl.linkProgram(program);
    if (gl.getProgramParameter(program, gl.LINK_STATUS)) return program;
    throw new Error(
      [...shaders.map((shader) => gl.getShaderInfoLog(shader)), gl.getProgramInfoLog(program)].join('\n'),
    );
  }

  run({ vertex, fragment, native, output }: Case): Uint32Array | Float32Array {
    const { gl } = this;
    const program = this.link(native?.vertex ?? vertex, native?.fragment ?? fragment);
    const vertexArray = gl.createVertexArray();
    gl.useProgram(program);
    gl.bindVertexArray(vertexArray);
    this.bindAttributes(program);
    this.bindTextures(program);
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.frameBuffers[output]);
    if (output === 'uint') gl.clearBufferuiv(gl.COLOR, 0, [0, 0, 0, 0]);
    else gl.clearBufferfv(gl.COLOR, 0, [0, 0, 0, 0]);
    gl.clearBufferfv(gl.DEPTH, 0, [CLEAR_DEPTH]);
    gl.drawArraysInstanced(gl.TRIANGLES, 0, 3, INSTANCES);
    const pixels = new (output === 'uint' ? Uint32Array : Float32Array)(TARGET_SIZE * TARGET_SIZE * 4);
    const [format, type] = output === 'uint' ? [gl.RGBA_INTEGER, gl.UNSIGNED_INT] : [gl.RGBA, gl.FLOAT];
    gl.readPixels(0, 0, TARGET_SIZE, TARGET_SIZE, format, type, pixels);
    gl.deleteVertexArray(vertexArray);
    gl.deleteProgram(program);
    return pixels;
  }

  private createFrameBuffer(colorFormat: number): WebGLFramebuffer {
    const { gl } = this;
    const frameBuffer = gl.createFramebuffer();
    gl.bindFramebuffer(gl.FRAMEBUFFER, frameBuffer);
    for (const [attachment, format] of [
      [gl.COLOR_ATTACHMENT0, colorFormat],
      [gl.DEPTH_ATTACHMENT, gl.DEPTH_COMPONENT32F],
    ]) {
      const storage = gl.createRenderbuffer();
      gl.bindRenderbuffer(gl.RENDERBUFFER, storage);
      gl.renderbufferStorage(gl.RENDERBUFFER, format, TARGET_SIZE, TARGET_SIZE);
      gl.framebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, storage);
    }
    return frameBuffer;
  }

  private bindAttributes(program: WebGLProgram): void {
    const { gl } = this;
    for (let index = 0; index < gl.getProgramParameter(program, gl.ACTIVE_ATTRIBUTES); index++) {
      const { name, type } = gl.getActiveAttrib(program, index) as WebGLActiveInfo;
      const scalar = scalarOf(enumName(type));
      const columns = name.startsWith('gl_') ? 0 : Number(/MAT(\d)/.exec(enumName(type))?.[1] ?? 1);
      for (let column = 0; column < columns; column++) {
        const location = gl.getAttribLocation(program, name) + column;
        const offset = attributeOffset(name, column);
        gl.enableVertexAttribArray(location);
        if (scalar === 'float') gl.vertexAttribPointer(location, 4, gl.FLOAT, false, ATTRIBUTE_STRIDE, offset);
        else gl.vertexAttribIPointer(location, 4, FORMATS[scalar][2], ATTRIBUTE_STRIDE, offset);
      }
    }
  }

  private bindTextures(program: WebGLProgram): void {
    const { gl } = this;
    let unit = 0;
    for (let index = 0; index < gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS); index++) {
      const uniform = gl.getActiveUniform(program, index) as WebGLActiveInfo;
      const type = enumName(uniform.type);
      const dimension = /SAMPLER_(2D_ARRAY|2D|3D|CUBE)/.exec(type)?.[1].toLowerCase().replace('_', '-');
      for (let element = 0; dimension && element < uniform.size; element++, unit++) {
        const name = uniform.name.replace(/\[0\]$/, `[${element}]`);
        const kind = { dimension, scalar: scalarOf(type), shadow: type.endsWith('SHADOW') } as TextureKind;
        gl.activeTexture(gl.TEXTURE0 + unit);
        const texture = this.textures.get(name + type) ?? this.createTexture(name, kind);
        this.textures.set(name + type, texture);
        gl.bindTexture(TARGETS[kind.dimension], texture);
        gl.uniform1i(gl.getUniformLocation(program, name), unit);
      }
    }
  }

  private createTexture(name: string, kind: TextureKind): WebGLTexture {
    const { gl } = this;
    const target = TARGETS[kind.dimension];
    const [internal, format, type] = FORMATS[kind.shadow ? 'shadow' : kind.scalar];
    const levels = textureLevels(name, kind);
    const texture = gl.createTexture();
    gl.bindTexture(target, texture);
    for (const [level, { width, height, layers, data }] of levels.entries()) {
      if (kind.dimension === '3d' || kind.dimension === '2d-array') {
        gl.texImage3D(target, level, internal, width, height, layers, 0, format, type, data);
        continue;
      }
      for (let layer = 0; layer < layers; layer++) {
        const face = layers > 1 ? gl.TEXTURE_CUBE_MAP_POSITIVE_X + layer : target;
        gl.texImage2D(face, level, internal, width, height, 0, format, type, data, (layer * data.length) / layers);
      }
    }
    const filtered = kind.scalar === 'float';
    gl.texParameteri(target, gl.TEXTURE_MAX_LEVEL, levels.length - 1);
    gl.texParameteri(target, gl.TEXTURE_MAG_FILTER, filtered ? gl.LINEAR : gl.NEAREST);
    gl.texParameteri(target, gl.TEXTURE_MIN_FILTER, filtered ? gl.LINEAR_MIPMAP_LINEAR : gl.NEAREST);
    for (const axis of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T, gl.TEXTURE_WRAP_R]) {
      gl.texParameteri(target, axis, filtered ? gl.REPEAT : gl.CLAMP_TO_EDGE);
    }
    if (kind.shadow) gl.texParameteri(target, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE);
    return texture;
  }
}
