import type { Program, ProgramResource } from '@engine/shader';
import type { MaterialDef } from '../../data/material/material-def.js';
import type { HostOptions } from '../compiler/host-options.js';
import type { Device } from '../device.js';
import { Shared } from '../shared.js';
import { planRow, type RowField } from '../tables/material-row.js';
import { Shader } from './shader.js';
import type { TechniqueSources } from './technique-sources.js';

let lastId = 0;

/** A technique compiled with one set of macros. One that failed keeps its error, so that it is not compiled again. */
export class Variant extends Shared {
  readonly id = ++lastId;
  readonly sourcesId: number;
  readonly defines: Readonly<Record<string, string>>;
  readonly host: HostOptions;
  /** Set while it compiles, when the fields below are not yet valid. It never rejects. */
  compiling: Promise<void> | undefined;
  program: Program | undefined;
  error: unknown;
  row: readonly RowField[] = [];
  /** The samplers and blocks that a material fills: bind group 1. */
  resources: readonly ProgramResource[] = [];
  /** The names of its `g_` samplers, without that prefix. */
  worldTextures: readonly string[] = [];
  usesTimer = false;
  usesLights = false;
  readonly #device: Device;
  readonly #shaders = new Map<string, Shader>();

  constructor(device: Device, sources: TechniqueSources, defines: Record<string, string>, host: HostOptions) {
    super();
    this.#device = device;
    this.sourcesId = sources.id;
    this.defines = defines;
    this.host = host;
    const adopt = (program: Program): void => this.#adopt(sources.def, program);
    const fail = (error: unknown): void => {
      this.compiling = undefined;
      this.error = error;
    };
    try {
      const program = sources.programFor(defines, host);
      if (program instanceof Promise) {
        this.compiling = program.then(adopt).catch(fail);
        device.shading.updateAfter(this.compiling);
      } else adopt(program);
    } catch (error) {
      fail(error);
    }
  }

  /** A driver must know beforehand which samplers get textures that cannot be filtered. */
  shader(unfilterable: readonly string[]): Shader {
    const key = unfilterable.join();
    if (!this.#shaders.has(key))
      this.#shaders.set(key, new Shader(this.#device, this.program as Program, unfilterable));
    return this.#shaders.get(key) as Shader;
  }

  destroy(): void {
    for (const shader of this.#shaders.values()) shader.destroy();
  }

  #adopt(def: MaterialDef, program: Program): void {
    const { host } = this;
    const device = this.#device;
    this.compiling = undefined;
    this.row = planRow(def, program.row.members);
    this.resources = program.resources.filter((resource) => resource.group === 1);
    this.worldTextures = this.resources
      .filter(({ kind, name }) => kind === 'texture' && name.startsWith('g_'))
      .map(({ name }) => name.slice(2));
    this.usesTimer = program.resources.some((resource) => resource.name === 'g_EngineTimer');
    this.usesLights =
      host.lightMode !== 'Disable' || program.resources.some(({ name }) => /^g_(Engine)?Lights$/.test(name));
    this.program = program;
    // A precompiled program may come without the compiler. Its author had these warnings when it was recorded.
    device.compiler.code?.warnOfUniforms(device, def, program, host);
    device.compiler.code?.warnOfPortability(device, program);
  }
}
