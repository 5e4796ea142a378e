import { CallLog, startRig, stubGlobals } from '../../../testing/test/support/driver-rig.js';
import { webgl2 } from '../../src/index.js';
import { GL } from './constants.js';

/** The least that OpenGL ES 3.0 allows. */
const LIMITS = {
  [GL.MAX_TEXTURE_SIZE]: 2048,
  [GL.MAX_RENDERBUFFER_SIZE]: 2048,
  [GL.MAX_CUBE_MAP_TEXTURE_SIZE]: 2048,
  [GL.MAX_3D_TEXTURE_SIZE]: 256,
  [GL.MAX_ARRAY_TEXTURE_LAYERS]: 256,
  [GL.MAX_UNIFORM_BLOCK_SIZE]: 16384,
  [GL.MAX_DRAW_BUFFERS]: 4,
  [GL.MAX_COMBINED_TEXTURE_IMAGE_UNITS]: 32,
};

/** Calls whose object WebGL's interface does not allow to be null, which is what a lost context creates in WebKit. */
const NEEDS_OBJECT = /^(shaderSource|attachShader|samplerParameter.|beginQuery|getQueryParameter|getSyncParameter)$/;

/** Stands in for a WebGL2 context and its canvas. It logs every call, draws nothing, and answers as its fields say. */
export class RecordingContext {
  readonly log = new CallLog();
  readonly canvas = Object.assign(new EventTarget(), { getContext: (...args) => this.#call('getContext', args) });
  /** Objects that were created and not deleted. */
  readonly live = new Set();
  /** The framebuffers that were bound at each draw, clear, blit and invalidation. */
  readonly bindings = [];
  readonly errors: number[] = [];
  readonly parameters;
  readonly gl;
  /** What `getBufferSubData` gives. */
  pixels: number[] = [];
  /** Uniform blocks that the compiler drops. */
  unusedBlocks: string[] = [];
  compileLog = '';
  compiled = true;
  signalled = true;
  lost = false;
  queryResult: number | undefined;
  #framebuffers = { read: null, draw: null };
  #serial = 0;
  readonly #extensions;

  constructor({ extensions = [], parameters = {} } = {}) {
    this.#extensions = extensions;
    this.parameters = { ...LIMITS, ...parameters };
    this.gl = new Proxy(
      {
        ...GL,
        drawingBufferWidth: 2048,
        drawingBufferHeight: 2048,
        canvas: this.canvas,
        isContextLost: () => this.lost,
      },
      {
        get: (members, name) => {
          if (name in members || typeof name !== 'string') return members[name];
          if (/^[A-Z]/.test(name)) throw new Error(`${name} is not among the constants.`);
          return (...args) => this.#call(name, args);
        },
      },
    );
  }

  /** A browser shows a loss at once, and sends this event later. Returns whether restoring was asked for. */
  announceLoss() {
    this.lost = true;
    this.live.clear();
    return !this.canvas.dispatchEvent(new Event('webglcontextlost', { cancelable: true }));
  }

  restore() {
    this.lost = false;
    this.canvas.dispatchEvent(new Event('webglcontextrestored'));
  }

  #call(name, args) {
    // The driver reuses its arrays.
    this.log.add(
      name,
      args.map((value) => (Array.isArray(value) || ArrayBuffer.isView(value) ? value.slice() : value)),
    );
    if (NEEDS_OBJECT.test(name) && args.includes(null)) throw new TypeError(`${name} was given null.`);
    if (this.lost) return name === 'getProgramParameter' && args[1] === GL.COMPLETION_STATUS_KHR ? true : null;
    if (/^(create|fence)/.test(name)) {
      const object = { made: name, serial: this.#serial++, type: args[0], stages: [] };
      this.live.add(object);
      return object;
    }
    if (name.startsWith('delete')) this.live.delete(args[0]);
    if (/^(draw\w+Instanced|drawArrays|clear|blit|invalidate)/.test(name))
      this.bindings.push({ name, ...this.#framebuffers });
    return this.#answers[name]?.(...args);
  }

  #blocksOf({ stages }) {
    const names = stages.flatMap(({ source }) => [...source.matchAll(/uniform (\w+) \{/g)].map((match) => match[1]));
    // In reverse, for GL numbers them as it likes.
    return [...new Set(names)].filter((name) => !this.unusedBlocks.some((unused) => name.includes(unused))).reverse();
  }

  readonly #answers = {
    getContext: () => this.gl,
    getParameter: (name) => this.parameters[name],
    getError: () => this.errors.shift() ?? 0,
    getSupportedExtensions: () => this.#extensions,
    getExtension: (name) => (this.#extensions.includes(name) ? this.gl : null),
    getInternalformatParameter: () => Int32Array.of(4, 2),
    bindFramebuffer: (target, framebuffer) => {
      if (target !== GL.DRAW_FRAMEBUFFER) this.#framebuffers.read = framebuffer;
      if (target !== GL.READ_FRAMEBUFFER) this.#framebuffers.draw = framebuffer;
    },
    shaderSource: (stage, source) => Object.assign(stage, { source }),
    attachShader: (program, stage) => program.stages.push(stage),
    getAttachedShaders: (program) => program.stages,
    getShaderSource: (stage) => stage.source,
    getShaderParameter: (stage, name) => (name === GL.SHADER_TYPE ? stage.type : !this.compileLog),
    getShaderInfoLog: () => this.compileLog,
    getProgramInfoLog: () => 'A stage did not compile.',
    getProgramParameter: (_program, name) =>
      ({
        [GL.COMPLETION_STATUS_KHR]: this.compiled,
        [GL.LINK_STATUS]: !this.compileLog,
      })[name],
    getActiveUniformBlockName: (program, index) => this.#blocksOf(program)[index],
    getUniformBlockIndex: (program, name) => this.#blocksOf(program).indexOf(name) >>> 0,
    getUniformLocation: (_program, name) => name,
    getSyncParameter: () => (this.signalled ? GL.SIGNALED : GL.UNSIGNALED),
    getBufferSubData: (_target, _offset, into) => into.set(this.pixels),
    getQueryParameter: (_query, name) => (name === GL.QUERY_RESULT ? this.queryResult : this.queryResult !== undefined),
  };
}

export async function start(options?) {
  const context = new RecordingContext(options);
  stubGlobals({
    WebGL2RenderingContext: RecordingContext,
    OffscreenCanvas: new Proxy(class {}, { construct: () => context.canvas }),
  });
  const rig = await startRig(webgl2());
  return { context, rig, driver: rig.driver, log: context.log };
}
