import type { Program, ProgramResource } from '@engine/shader';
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
  readonly host: HostOptions;
  readonly program: Program | undefined;
  readonly error: unknown;
  readonly row: readonly RowField[] = [];
  /** The samplers and blocks that a material fills: bind group 1. */
  readonly resources: readonly ProgramResource[] = [];
  /** The names of its `g_` samplers, without that prefix. */
  readonly worldTextures: readonly string[] = [];
  readonly usesTimer: boolean = false;
  readonly usesLights: boolean = false;
  readonly #device: Device;
  readonly #shaders = new Map<string, Shader>();

  constructor(device: Device, sources: TechniqueSources, defines: Record<string, string>, host: HostOptions) {
    super();
    this.#device = device;
    this.sourcesId = sources.id;
    this.host = host;
    try {
      const program = sources.compile(defines, host);
      this.row = planRow(sources.def, program.row.members);
      this.resources = program.resources.filter((resource) => resource.group === 1);
      this.worldTextures = this.resources
        .filter(({ kind, name }) => kind === 'texture' && name.startsWith('g_'))
        .map(({ name }) => name.slice(2));
      this.usesTimer = program.resources.some((resource) => resource.name === 'g_EngineTimer');
      this.usesLights =
        host.lightMode !== 'Disable' || program.resources.some(({ name }) => /^g_(Engine)?Lights$/.test(name));
      this.program = program;
      // Only a prebuilt program comes without the compiler.
      device.compiler.code?.warnOfUniforms(device, sources.def, program, host);
      device.compiler.code?.warnOfPortability(device, program);
    } catch (error) {
      this.error = error;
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
}
