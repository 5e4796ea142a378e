/** The least limits of OpenGL ES 3.0, no extension, and the rules that some phones add. */
export function imitateMinimalWebGL2(keep: readonly string[]): void {
  if (typeof WebGL2RenderingContext === 'undefined') return;
  type Context = WebGL2RenderingContext;
  const GL = WebGL2RenderingContext.prototype;
  /** The first two change nothing that is drawn, and tests need them. */
  const KEPT_EXTENSIONS = ['WEBGL_lose_context', 'WEBGL_debug_renderer_info', ...keep];
  const LIMITS: Record<GLenum, number> = {
    [GL.MAX_TEXTURE_SIZE]: 2048,
    [GL.MAX_CUBE_MAP_TEXTURE_SIZE]: 2048,
    [GL.MAX_RENDERBUFFER_SIZE]: 2048,
    [GL.MAX_3D_TEXTURE_SIZE]: 256,
    [GL.MAX_ARRAY_TEXTURE_LAYERS]: 256,
    [GL.MAX_DRAW_BUFFERS]: 4,
    [GL.MAX_COLOR_ATTACHMENTS]: 4,
    [GL.MAX_SAMPLES]: 4,
    [GL.MAX_TEXTURE_IMAGE_UNITS]: 16,
    [GL.MAX_VERTEX_TEXTURE_IMAGE_UNITS]: 16,
    [GL.MAX_COMBINED_TEXTURE_IMAGE_UNITS]: 32,
    [GL.MAX_VERTEX_ATTRIBS]: 16,
    [GL.MAX_VARYING_VECTORS]: 15,
    [GL.MAX_VERTEX_UNIFORM_VECTORS]: 256,
    [GL.MAX_FRAGMENT_UNIFORM_VECTORS]: 224,
    [GL.MAX_UNIFORM_BLOCK_SIZE]: 16384,
    [GL.MAX_VERTEX_UNIFORM_BLOCKS]: 12,
    [GL.MAX_FRAGMENT_UNIFORM_BLOCKS]: 12,
    [GL.MAX_COMBINED_UNIFORM_BLOCKS]: 24,
    [GL.MAX_UNIFORM_BUFFER_BINDINGS]: 24,
    [GL.UNIFORM_BUFFER_OFFSET_ALIGNMENT]: 256,
  };
  const SAMPLED_TARGETS: Record<GLenum, GLenum> = {
    [GL.SAMPLER_2D]: GL.TEXTURE_2D,
    [GL.SAMPLER_2D_SHADOW]: GL.TEXTURE_2D,
    [GL.SAMPLER_3D]: GL.TEXTURE_3D,
    [GL.SAMPLER_CUBE]: GL.TEXTURE_CUBE_MAP,
    [GL.SAMPLER_CUBE_SHADOW]: GL.TEXTURE_CUBE_MAP,
    [GL.SAMPLER_2D_ARRAY]: GL.TEXTURE_2D_ARRAY,
    [GL.SAMPLER_2D_ARRAY_SHADOW]: GL.TEXTURE_2D_ARRAY,
  };

  /** `answer` gets a function that makes the real call. */
  function intercept<Args extends unknown[]>(
    name: keyof Context,
    answer: (gl: Context, real: () => unknown, ...args: Args) => unknown,
  ): void {
    const method = GL[name] as (...args: Args) => unknown;
    Object.assign(GL, {
      [name](this: Context, ...args: Args): unknown {
        return answer(this, () => method.apply(this, args), ...args);
      },
    });
  }

  /** As GL does, it logs a faulty call and leaves it out. */
  function refuse<Args extends unknown[]>(name: keyof Context, faultOf: (gl: Context, ...args: Args) => unknown): void {
    intercept<Args>(name, (gl, real, ...args) => {
      const fault = !gl.isContextLost() && faultOf(gl, ...args);
      return fault ? console.error(`A minimal WebGL2 device refuses ${name}: ${fault}.`) : real();
    });
  }

  const over = (limit: keyof Context, ...values: number[]): string | false => {
    const most = LIMITS[GL[limit] as GLenum];
    return Math.max(...values) > most && `${limit} is ${most}, and this needs ${Math.max(...values)}`;
  };

  intercept('getParameter', (gl, real, name: GLenum) => (!gl.isContextLost() && LIMITS[name]) || real());
  intercept('getExtension', (_, real, name: string) => (KEPT_EXTENSIONS.includes(name) ? real() : null));
  intercept('getSupportedExtensions', (_, real) =>
    (real() as string[] | null)?.filter((name) => KEPT_EXTENSIONS.includes(name)),
  );

  refuse('texStorage2D', (_, ...[, , , width, height]: number[]) => over('MAX_TEXTURE_SIZE', width, height));
  refuse('texStorage3D', (_, ...[target, , , width, height, depth]: number[]) =>
    target === GL.TEXTURE_3D
      ? over('MAX_3D_TEXTURE_SIZE', width, height, depth)
      : over('MAX_TEXTURE_SIZE', width, height) || over('MAX_ARRAY_TEXTURE_LAYERS', depth),
  );
  refuse(
    'renderbufferStorageMultisample',
    (_, ...[, samples, , width, height]: number[]) =>
      over('MAX_SAMPLES', samples) || over('MAX_RENDERBUFFER_SIZE', width, height),
  );
  refuse('drawBuffers', (_, buffers: GLenum[]) => over('MAX_DRAW_BUFFERS', buffers.length));
  refuse('activeTexture', (_, unit: GLenum) => over('MAX_COMBINED_TEXTURE_IMAGE_UNITS', unit - GL.TEXTURE0 + 1));
  refuse(
    'uniformBlockBinding',
    (gl, program: WebGLProgram, block: number, binding: number) =>
      over('MAX_UNIFORM_BUFFER_BINDINGS', binding + 1) ||
      over('MAX_UNIFORM_BLOCK_SIZE', gl.getActiveUniformBlockParameter(program, block, GL.UNIFORM_BLOCK_DATA_SIZE)),
  );
  refuse(
    'vertexAttribDivisor',
    (_, ...[, divisor]: number[]) => divisor > 255 && 'on Vulkan, ANGLE copies the buffer for a divisor above 255',
  );

  // Chromium's validating command decoder refuses a draw that samples any level of a texture that it draws to.
  const attachments = new WeakMap<WebGLFramebuffer, Map<GLenum, WebGLTexture | null>>();
  const samplers = new WeakMap<WebGLProgram, { unit: number; target: GLenum }[]>();
  const boundTextures = new WeakMap<Context, Map<string, WebGLTexture | null>>();

  const noteAttachment = (gl: Context, target: GLenum, point: GLenum, texture: WebGLTexture | null): void => {
    const binding = target === GL.READ_FRAMEBUFFER ? GL.READ_FRAMEBUFFER_BINDING : GL.DRAW_FRAMEBUFFER_BINDING;
    const framebuffer = gl.getParameter(binding);
    if (framebuffer) attachments.set(framebuffer, (attachments.get(framebuffer) ?? new Map()).set(point, texture));
  };
  refuse('framebufferTextureLayer', noteAttachment);
  refuse('framebufferTexture2D', (gl, target: GLenum, point: GLenum, _: GLenum, texture: WebGLTexture | null) =>
    noteAttachment(gl, target, point, texture),
  );
  refuse('bindTexture', (gl, target: GLenum, texture: WebGLTexture | null) => {
    const unit = gl.getParameter(GL.ACTIVE_TEXTURE) - GL.TEXTURE0;
    boundTextures.set(gl, (boundTextures.get(gl) ?? new Map()).set(`${unit} ${target}`, texture));
  });

  /** Querying GL stalls, so a program's texture units are cached at its first draw. */
  function samplersOf(gl: Context, program: WebGLProgram): { unit: number; target: GLenum }[] {
    const known = samplers.get(program);
    if (known) return known;
    const found = [];
    for (let index = gl.getProgramParameter(program, GL.ACTIVE_UNIFORMS); index-- > 0; ) {
      const { name, type } = gl.getActiveUniform(program, index) as WebGLActiveInfo;
      const location = SAMPLED_TARGETS[type] && gl.getUniformLocation(program, name);
      if (location) found.push({ unit: gl.getUniform(program, location), target: SAMPLED_TARGETS[type] });
    }
    samplers.set(program, found);
    return found;
  }

  for (const draw of ['drawArrays', 'drawArraysInstanced', 'drawElements', 'drawElementsInstanced'] as const) {
    refuse(draw, (gl) => {
      const program = gl.getParameter(GL.CURRENT_PROGRAM);
      const drawnTo = [...(attachments.get(gl.getParameter(GL.DRAW_FRAMEBUFFER_BINDING))?.values() ?? [])];
      if (!program || drawnTo.length === 0) return false;
      const sampled = samplersOf(gl, program).map(({ unit, target }) =>
        boundTextures.get(gl)?.get(`${unit} ${target}`),
      );
      return sampled.some((texture) => texture && drawnTo.includes(texture)) && 'it samples a texture that it draws to';
    });
  }
}
