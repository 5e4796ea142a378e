import { type Program, type ProgramResource, ShaderError, type SourcePosition } from '@engine/shader';
import { foldName, nearestName } from '../../base/near-name.js';
import { labelOfDef, type MaterialDef } from '../../data/material/material-def.js';
import type { LightMode } from '../../data/material/technique-def.js';
import type { WorldParameters } from '../../data/material/world-parameters.js';
import type { Device } from '../device.js';
import { parameterOf } from '../tables/material-row.js';
import { THREE_ATTRIBUTES, THREE_UNIFORMS } from '../warnings/three-names.js';
import { warnOnce } from '../warnings/warn-once.js';
import type { HostOptions } from './host-options.js';
import { hostFor } from './shader-host.js';

/** What the frame graph makes for whoever samples it. It also remembers any name, as `<name>History`. */
const SHARED_INPUTS = [
  'Color',
  'Depth',
  'Normals',
  'OpaqueDepth',
  'Velocity',
  'DepthPyramid',
  'OpaqueColor',
  'History',
];
const LIT_MODES: readonly LightMode[] = ['MultiPass', 'SinglePass'];

const isStock = ({ file }: SourcePosition): boolean => file.startsWith('Common/');
/** Without `g_` or `m_`, or the `u` that other shaders put before a uniform's name. */
const stemOf = (name: string): string => name.replace(/^([gmu]_|[gmu](?=[A-Z]))/, '');

/** Warns of the uniforms that a program reads and that nothing can supply. */
export function warnOfUniforms(device: Device, def: MaterialDef, program: Program, host: HostOptions): void {
  // A `g_` sampler may be supplied later, and a block without a buffer is an error.
  const samplers = program.resources.filter(({ kind, name }) => kind === 'texture' && !name.startsWith('g_'));
  const parameters = [...def.parameters.keys()];
  for (const { name, position } of [...program.row.members, ...samplers]) {
    if (parameterOf(def, name)) continue;
    // A definition that borrows stock shaders may do without some of their parameters.
    if (isStock(position) && !parameters.some((each) => foldName(each) === foldName(stemOf(name)))) continue;
    warnOfZero(device, def, name, position, remedyFor(name, parameters, host));
  }
}

/** Call it for a `g_` sampler that has no texture at present. */
export function warnOfWorldSampler(
  device: Device,
  def: MaterialDef,
  { name, position }: ProgramResource,
  world: readonly WorldParameters[],
): void {
  const stem = name.slice('g_'.length);
  const fromGraph = [...SHARED_INPUTS, ...device.passResults];
  if (isStock(position) || fromGraph.includes(stem.replace(/(.)History$/, '$1'))) return;
  const offered = [...fromGraph, ...world.flatMap(({ names }) => names)].map((each) => `g_${each}`);
  const meant = nearestUniform(name, [...offered, ...[...def.parameters.keys()].map((each) => `m_${each}`)]);
  const remedy = `Set the world parameter "${stem}", or read it only under #ifdef HAS_${stem}.`;
  warnOfZero(device, def, name, position, meant ? `Did you mean ${meant}?` : remedy);
}

/** three.js declares its own names for a shader, so one that was written for it does not compile here. */
export function explainThreeName(error: unknown): unknown {
  const [, name] = (error instanceof ShaderError && /^'(\w+)' is not declared$/.exec(error.reason)) || [];
  const ours = THREE_UNIFORMS.get(name) ?? THREE_ATTRIBUTES.get(name);
  if (!ours || !(error instanceof ShaderError)) return error;
  // In a fragment shader, `uv` or `normal` is more likely a varying that was forgotten.
  if (!THREE_UNIFORMS.has(name) && error.file.endsWith('.frag')) return error;
  return new ShaderError(`${error.reason}. It is three.js's name. Did you mean ${ours}? Declare that too`, error);
}

function warnOfZero(device: Device, def: MaterialDef, name: string, at: SourcePosition, remedy: string): void {
  const message = `${at.file}:${at.line}: nothing supplies the uniform ${name}, so it reads as zero. ${remedy}`;
  warnOnce(device, `${labelOfDef(def)} ${name}`, message);
}

function remedyFor(name: string, parameters: readonly string[], host: HostOptions): string {
  if (THREE_UNIFORMS.has(name)) return `It is three.js's name. Did you mean ${THREE_UNIFORMS.get(name)}?`;
  const lightMode = LIT_MODES.find((mode) => Object.hasOwn(hostFor({ ...host, lightMode: mode }).values, name));
  if (lightMode) return `It needs the light mode ${lightMode}, and the technique has ${host.lightMode}.`;
  const world = Object.keys(hostFor(host).values).filter((each) => each.startsWith('g_'));
  const meant = nearestUniform(name, [...parameters.map((each) => `m_${each}`), ...world]);
  if (meant) return `Did you mean ${meant}?`;
  if (name.startsWith('g_')) return 'It is no world parameter. For a value of your own, use a parameter and m_.';
  if (name.startsWith('m_')) return `Add the parameter "${stemOf(name)}" to the definition.`;
  return 'Start its name with m_, and add a parameter of that name to the definition.';
}

/** The `g_` or `m_` prefix only breaks ties, because it is often the mistake. */
function nearestUniform(name: string, candidates: readonly string[]): string | undefined {
  const alikeFirst = candidates.toSorted((a, b) => Number(b[0] === name[0]) - Number(a[0] === name[0]));
  const stems = alikeFirst.map(stemOf);
  // Most engines say "model" where jME says "world".
  const meant = nearestName(stemOf(name), stems) ?? nearestName(stemOf(name).replace(/^model/i, 'World'), stems);
  return meant && alikeFirst[stems.indexOf(meant)];
}
