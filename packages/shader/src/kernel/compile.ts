import { fail, type Location, positionOf, ShaderError, startOf } from '../error.js';
import { checkLimit } from '../limits.js';
import { bytesOf } from '../link/variable-room.js';
import type { Unit } from '../parse/unit-parser.js';
import type { ScalarKind } from '../program.js';
import { parametersOf } from '../rewrite/expression-flattener.js';
import { flatten } from '../rewrite/flatten.js';
import { resolveImports } from '../source/lines.js';
import { Preprocessor } from '../source/preprocessor.js';
import { sum } from '../tree/arithmetic.js';
import { layOut } from '../tree/layout.js';
import { assignment, callOf, fieldOf, type Routine, read, type Statement, type Variable } from '../tree/nodes.js';
import { structOf } from '../tree/types.js';
import { INPUTS } from './built-ins.js';
import type { KernelCode } from './code.js';
import { type Intrinsic, isIntrinsic } from './intrinsics.js';
import { KernelParser } from './parser.js';
import type { ImageFormat, ImageResource, KernelProgram, KernelResource, KernelSource } from './program.js';
import { proofOf } from './proof/index.js';
import { Assignments } from './walk.js';

/** Preprocesses, checks and links a compute shader. Throws a `ShaderError` at the first fault. */
export function compileKernel({ path, files, defines }: KernelSource): KernelProgram {
  const tokens = new Preprocessor('compute', { __VERSION__: '310', ...defines }).run(resolveImports(path, files));
  const parser = new KernelParser();
  const unit = parser.parseUnit(tokens, startOf(path));
  const main =
    unit.routines.find(({ name, body }) => name === 'main' && body) ??
    fail(tokens.at(-1) ?? startOf(path), 'the compute shader has no main()');
  const { size, at } =
    parser.workGroup ??
    fail(main.at, 'a compute shader needs a work group size, such as layout(local_size_x = 64) in;');

  const { reached, routines, mentions, entry } = link(unit, main);
  const variables = [...reached].filter((item): item is Variable => !('callees' in item));
  const intrinsics = [...reached].filter((item): item is Intrinsic => 'callees' in item && isIntrinsic(item));
  const declared = unit.externals.filter(({ storage }) => storage !== 'loose');
  const used = declared.filter((variable) => reached.has(variable));
  const assigned = new Assignments(routines).in(entry);
  const uniforms = gatherUniforms(unit, at);
  const code: KernelCode = {
    inputs: [],
    outputs: [],
    invariant: false,
    resources: new Map([...used, ...(uniforms ? [uniforms] : [])].map((variable, index) => [variable, index])),
    globals: variables.filter((one) => /global|const|shared/.test(one.storage) && !INPUTS.includes(one)),
    shared: variables.filter(({ storage }) => storage === 'shared'),
    written: new Set(used.filter((variable) => assigned.has(variable))),
    routines,
    mentions,
    intrinsics,
    entry,
    size,
    at,
  };
  checkCounts([...code.resources.keys()]);
  const barrier = intrinsics.find(({ name }) => name === 'barrier');
  const program: KernelProgram = {
    workGroupSize: size,
    position: positionOf(at),
    // WebGPU rounds each variable up.
    sharedBytes: sum(code.shared.map((variable) => Math.ceil(bytesOf([variable]) / 16) * 16)),
    resources: used.map((variable) => describe(variable, code, parser.formats.get(variable))),
    unused: declared.filter((variable) => !reached.has(variable)).map(({ name }) => name),
    uniforms: { size: uniforms?.block?.size ?? 0, members: uniforms?.block?.members ?? [] },
    barrier: barrier && { ...positionOf(barrier.at), sourceLine: barrier.at.sourceLine },
    get obstacle(): ShaderError | undefined {
      const proof = proofOf(code);
      return proof instanceof ShaderError ? proof : undefined;
    },
    serialInvocations(x: number, y: number, z: number): number {
      const proof = proofOf(code);
      return proof instanceof ShaderError ? Infinity : proof.serialInvocations(x, y, z);
    },
    toWgsl: async () => (await import('../kernel-wgsl/index.js')).emitKernelWgsl(program),
    toGlsl: async () => (await import('../kernel-glsl/index.js')).emitKernelGlsl(program),
    code,
  };
  return program;
}

interface Linked extends Pick<KernelCode, 'routines' | 'mentions'> {
  readonly reached: Set<Variable | Routine>;
  readonly entry: Statement[];
}

/** Flattens what `main` and the globals' initialisers can reach. */
function link(unit: Unit, main: Routine): Linked {
  const start = [...unit.initializers].map(([variable, value]) => assignment(read(variable), value));
  const entry = flatten(main.at, [...start, { kind: 'evaluate', value: callOf(main) }]);
  const routines = new Map<Routine, Routine>();
  const mentions = new Map<Routine, Set<Variable | Routine>>();

  function expand(uses: Iterable<Variable | Routine>): Set<Variable | Routine> {
    const all = new Set(uses);
    for (const item of uses) if ('callees' in item) for (const used of visit(item)) all.add(used);
    return all;
  }

  function visit(routine: Routine): Iterable<Variable | Routine> {
    if (isIntrinsic(routine)) return routine.target ? [routine.target] : [];
    if (!mentions.has(routine)) {
      const flat = flatten(
        routine.at,
        routine.body ?? fail(routine.at, `'${routine.name}' is called but never defined`),
      );
      mentions.set(routine, expand(flat.uses));
      routines.set(routine, { ...routine, parameters: parametersOf(routine), body: flat.statements });
    }
    return mentions.get(routine) ?? [];
  }

  return { reached: expand(entry.uses), routines, mentions, entry: entry.statements };
}

/** Makes each loose uniform stand for a member of one block. */
function gatherUniforms({ externals }: Unit, at: Location): Variable | undefined {
  const loose = externals.filter(({ storage, type }) => storage === 'loose' && type.components);
  if (!loose.length) return undefined;
  const { members, size } = layOut(loose, true);
  checkLimit(loose[0].at, 'bytes in a uniform block', size);
  const type = structOf('uniforms', loose);
  const block: Variable = { name: type.name, type, storage: 'block', at, block: { kind: 'uniform', members, size } };
  for (const [index, uniform] of loose.entries()) uniform.alias = fieldOf(read(block), index);
  return block;
}

function checkCounts(resources: readonly Variable[]): void {
  const counts = { uniform: 0, storage: 0, texture: 0 };
  for (const { at, block } of resources) {
    counts[block?.kind ?? 'texture']++;
    checkLimit(at, 'uniform blocks in a stage', counts.uniform);
    checkLimit(at, 'storage blocks in a stage', counts.storage);
    checkLimit(at, 'samplers and storage blocks in a stage', counts.texture + counts.storage);
  }
}

function describe(variable: Variable, code: KernelCode, format: ImageFormat | undefined): KernelResource {
  const { name, type, at, block } = variable;
  const written = code.written.has(variable);
  const common = { name, written, group: 0, stages: [], position: positionOf(at) };
  if (block) {
    // WebGPU wants room for the padding after an unsized array's first element too.
    const { alignment } = layOut(type.fields, false);
    return { ...common, kind: block.kind, size: Math.ceil(block.size / alignment) * alignment, members: block.members };
  }
  const shape = { dimension: type.dimension as ImageResource['dimension'], scalar: type.scalar as ScalarKind };
  if (!format) return { ...common, ...shape, kind: 'texture', shadow: !!type.shadow };
  const load = code.intrinsics.find((one) => one.name === 'imageLoad' && one.target === variable);
  if (load && written && !format.startsWith('r32')) {
    fail(load.at, `'${name}' is both loaded and stored, which only r32f, r32i and r32ui allow; use two images`);
  }
  return { ...common, ...shape, kind: 'image', format, loaded: load !== undefined };
}
