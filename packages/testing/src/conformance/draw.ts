import type {
  Binding,
  Driver,
  PipelineState,
  ShaderHandle,
  TargetFormat,
  Topology,
  VertexInputDescriptor,
} from '@engine/core/driver';
import { compileProgram, type Program, type ShaderHost } from '@engine/shader';
import type { Rig } from './rig.js';
import { DEFAULT_FRAGMENT, DEFAULT_LAYOUT, DEFAULT_VERTEX, rectangle, type Vertex } from './shapes.js';
import { WHITE } from './values.js';

export const DEFAULT_STATE: PipelineState = {
  cull: 'none',
  frontFace: 'ccw',
  depthCompare: 'always',
  depthWrite: true,
  colorMask: 15,
};

/** What differs from a white rectangle over the whole viewport. */
export interface DrawSpec {
  readonly vertex?: string;
  readonly fragment?: string;
  /** By resource name. */
  readonly bindings?: Readonly<Record<string, Binding>>;
  /** The resources that are not in group 0. */
  readonly groups?: Readonly<Record<string, number>>;
  readonly unfilterable?: readonly string[];
  readonly state?: Partial<PipelineState>;
  readonly topology?: Topology;
  readonly repeats?: number;
  readonly vertices?: readonly Vertex[];
  /** Takes the place of `vertices`. */
  readonly input?: VertexInputDescriptor;
  /** Called inside the pass, with everything bound, before the draw. */
  before?(): void;
  /** Takes the place of the draw of all vertices. */
  draw?(): void;
}

export class ShaderCache {
  private readonly shaders = new Map<string, { program: Program; shader: ShaderHandle }>();

  constructor(private readonly driver: Driver) {}

  get(spec: DrawSpec): { program: Program; shader: ShaderHandle } {
    const { vertex = DEFAULT_VERTEX, fragment = DEFAULT_FRAGMENT, unfilterable = [], groups } = spec;
    const key = JSON.stringify([vertex, fragment, unfilterable, groups]);
    let entry = this.shaders.get(key);
    if (!entry) {
      const files = new Map(Object.entries({ vertex, fragment }));
      const program = compileProgram({ vertex: 'vertex', fragment: 'fragment', files, host: groups && hostOf(groups) });
      entry = { program, shader: this.driver.createShader(program, unfilterable) };
      this.shaders.set(key, entry);
    }
    return entry;
  }
}

function hostOf(groups: Readonly<Record<string, number>>): ShaderHost {
  return { prelude: '', values: {}, row: { block: 'Rows', address: '0u' }, groupOf: (name) => groups[name] ?? 0 };
}

/** Returns a function that makes the draw inside a pass. */
export async function prepareDraw(rig: Rig, target: TargetFormat, spec: DrawSpec): Promise<() => void> {
  const { driver } = rig;
  const { vertices = rectangle(WHITE), topology = 'triangle-list', bindings = {} } = spec;
  const { program, shader } = rig.shaders.get(spec);
  const input = spec.input ?? {
    layouts: [DEFAULT_LAYOUT],
    buffers: [{ buffer: rig.buffer('vertex', new Float32Array(vertices.flat())), offset: 0 }],
  };
  const vertexInput = driver.createVertexInput(input);
  const bindGroups = [...new Set(program.resources.map(({ group }) => group))].map((group) => {
    const members = program.resources.filter((resource) => resource.group === group).map(({ name }) => bindings[name]);
    return { group, bindGroup: driver.createBindGroup(shader, group, members) };
  });
  const pipeline = await driver.createPipeline({
    shader,
    layouts: input.layouts,
    topology,
    stripIndexFormat: topology.endsWith('strip') ? input.indices?.format : undefined,
    state: { ...DEFAULT_STATE, ...spec.state },
    target,
    repeats: spec.repeats,
  });
  return () => {
    driver.setPipeline(pipeline);
    for (const { group, bindGroup } of bindGroups) driver.setBindGroup(group, bindGroup);
    driver.setVertexInput(vertexInput);
    spec.before?.();
    if (spec.draw) spec.draw();
    else driver.draw(0, vertices.length, 1, 0);
  };
}
