import { fail, positionOf } from '../error.js';
import { checkLimit, LIMITS } from '../limits.js';
import type { ProgramVariable, ScalarKind } from '../program.js';
import { range } from '../tree/arithmetic.js';
import {
  assignment,
  binaryOf,
  constant,
  constructOf,
  type Expression,
  elementOf,
  fieldOf,
  integer,
  read,
  swizzleOf,
  type Variable,
} from '../tree/nodes.js';
import { isFloatVector, isScalarOrVector, partsOf, type Type, vectorOf } from '../tree/types.js';
import type { Stage } from './stage.js';

/** The scalars and vectors that a value is made of: all that a port can carry. */
function leavesOf(value: Expression): Expression[] {
  const { type } = value;
  if (isScalarOrVector(type)) return [value];
  return partsOf(type).flatMap((_, index) =>
    leavesOf(type.element ? elementOf(value, integer(index)) : fieldOf(value, index)),
  );
}

function makePort({ name, at, interpolation }: Variable, type: Type, location?: number): Variable {
  return { name, type, storage: 'port', at, interpolation, location, builtin: location === undefined };
}

function describe(name: string, type: Type, location: number, { at }: Variable): ProgramVariable {
  const scalar = type.scalar as ScalarKind;
  return { name, location, scalar, components: type.rows, columns: type.columns, position: positionOf(at) };
}

/** Gives each variable a run of locations. Explicit ones are honoured; the rest take the first gap that fits. */
function assignLocations(
  variables: Variable[],
  limit: 'attribute locations' | 'colour outputs',
): Map<Variable, number> {
  const owners: Variable[] = [];
  const locations = new Map<Variable, number>();
  const explicit = variables.filter((variable) => variable.location !== undefined);
  for (const variable of new Set([...explicit, ...variables])) {
    const slots = range(isScalarOrVector(variable.type) ? 1 : variable.type.length);
    const ownerAt = (start: number): Variable | undefined => slots.map((slot) => owners[start + slot]).find(Boolean);
    let location = variable.location ?? 0;
    while (variable.location === undefined && ownerAt(location)) location++;
    checkLimit(variable.at, limit, location + slots.length);
    const owner = ownerAt(location);
    if (owner) fail(variable.at, `'${variable.name}' and '${owner.name}' share a location`);
    for (const slot of slots) owners[location + slot] = variable;
    locations.set(variable, location);
  }
  return locations;
}

export function linkBuiltins(stage: Stage): void {
  for (const name of [
    'gl_VertexID',
    'gl_InstanceID',
    'gl_FragCoord',
    'gl_FrontFacing',
    'gl_Position',
    'gl_FragDepth',
  ]) {
    const variable = stage.builtin(name);
    if (!stage.reached.has(variable)) continue;
    const port = makePort(variable, variable.type);
    if (variable.readonly) {
      stage.inputs.push(port);
      stage.readInputs.unshift(assignment(read(variable), read(port)), ...stage.reverse(variable));
    } else {
      stage.outputs.push(port);
      stage.writeOutputs.push(...stage.reverse(variable), assignment(read(port), read(variable)));
    }
  }
}

/** Cuts a vector short, or fills it up from (0, 0, 0, 1). */
function resized(value: Expression, rows: number): Expression {
  const { scalar, rows: given } = value.type;
  if (rows <= given) return rows === given ? value : swizzleOf(value, range(rows));
  return constructOf(vectorOf(scalar, rows), [
    value,
    constant(vectorOf(scalar, rows - given), [0, 0, 0, 1].slice(given, rows)),
  ]);
}

/** An attribute that both the shader and the prelude declare is one attribute, of the shader's size. */
export function linkAttributes(vertex: Stage): ProgramVariable[] {
  const declared = vertex.externals('attribute');
  const distinct = declared.filter((variable) => declared.find(({ name }) => name === variable.name) === variable);
  const locations = assignLocations(distinct, 'attribute locations');
  return distinct.map((attribute) => {
    const { name, type } = attribute;
    const location = locations.get(attribute) as number;
    const ports = leavesOf(read(attribute)).map((leaf, index) => makePort(attribute, leaf.type, location + index));
    vertex.inputs.push(...ports);
    for (const variable of declared.filter((other) => other.name === name)) {
      if (variable.type !== type && !(isFloatVector(variable.type) && isFloatVector(type))) {
        fail(attribute.at, `attribute '${name}' must be declared as ${variable.type.name}`);
      }
      const leaves = leavesOf(read(variable));
      vertex.readInputs.push(...leaves.map((leaf, i) => assignment(leaf, resized(read(ports[i]), leaf.type.rows))));
    }
    return describe(name, type, location, attribute);
  });
}

export function linkOutputs(fragment: Stage, preludeOnly = false): ProgramVariable[] {
  const builtins = preludeOnly ? [] : (fragment.builtin('gl_FragData').elements as Variable[]);
  const legacy = builtins.filter((one) => fragment.reached.has(one));
  // Unused outputs keep their places, so that a variant does not move the others to different targets.
  const declared = (preludeOnly ? [fragment.prelude.unit] : fragment.units)
    .flatMap((unit) => unit.externals)
    .filter(
      (one) =>
        one.storage === 'output' && (fragment.reached.has(one) || (!legacy.length && one.location === undefined)),
    );
  const outputs: ProgramVariable[] = [];
  for (const [variable, first] of assignLocations([...legacy, ...declared], 'colour outputs')) {
    for (const [index, leaf] of fragment.reached.has(variable) ? leavesOf(read(variable)).entries() : []) {
      // WebGPU refuses an output that is narrower than its target.
      const port = makePort(variable, vectorOf(leaf.type.scalar, 4), first + index);
      fragment.outputs.push(port);
      fragment.writeOutputs.push(assignment(read(port), resized(leaf, 4)));
      const name = variable.type.kind === 'array' ? `${variable.name}[${index}]` : variable.name;
      outputs.push(describe(name, leaf.type, first + index, variable));
    }
  }
  return outputs.sort((a, b) => a.location - b.location);
}

/** A scalar or vector on its way between the stages. */
interface Strand {
  readonly variable: Variable;
  readonly from: Expression;
  readonly to: Expression;
}

/** Connects the varyings that the fragment stage reads. The vertex stage's others stay private variables. */
export function linkVaryings(vertex: Stage, fragment: Stage): void {
  const declaredIn = (stage: Stage): (readonly Variable[])[] => [
    ...stage.units.map((unit) => unit.externals.filter(({ storage }) => storage === 'varying')),
    stage.builtin('gl_TexCoord').elements as Variable[],
  ];
  const sources = declaredIn(vertex);
  const strands = declaredIn(fragment).flatMap((varyings, origin) =>
    varyings.flatMap((variable): Strand[] => {
      if (!fragment.reached.has(variable)) return [];
      const source = matchVarying(variable, sources[origin]);
      vertex.reached.add(source);
      const from = leavesOf(read(source));
      return leavesOf(read(variable)).map((to, index) => ({ variable, from: from[index], to }));
    }),
  );

  for (const [location, bundle] of bundleStrands(strands).entries()) {
    const { variable, to } = bundle[0];
    const port = makePort(variable, vectorOf(to.type.scalar, widthOf(bundle)), location);
    vertex.outputs.push(port);
    fragment.inputs.push(port);
    for (const [index, strand] of bundle.entries()) {
      const start = widthOf(bundle.slice(0, index));
      const components = range(strand.to.type.rows).map((component) => start + component);
      const part = bundle.length > 1 ? swizzleOf(read(port), components) : read(port);
      const { linear } = strand.variable;
      vertex.writeOutputs.push(assignment(part, linear ? timesW(vertex, 'gl_Position', strand.from) : strand.from));
      fragment.readInputs.push(assignment(strand.to, linear ? timesW(fragment, 'gl_FragCoord', part) : part));
    }
  }
}

/** WebGL2 lacks `noperspective`. Scaling by w before interpolation and by 1/w after it undoes the perspective. */
function timesW(stage: Stage, position: string, value: Expression): Expression {
  stage.reached.add(stage.builtin(position));
  return binaryOf('*', value, swizzleOf(read(stage.builtin(position)), [3]));
}

function matchVarying({ name, type, at, interpolation }: Variable, sources: readonly Variable[]): Variable {
  const source = sources.find((one) => one.name === name) ?? fail(at, `the vertex shader has no varying '${name}'`);
  if (source.type.signature !== type.signature) {
    fail(at, `varying '${name}' is ${type.signature} here but ${source.type.signature} in the vertex shader`);
  }
  if ((source.interpolation === 'flat') !== (interpolation === 'flat')) {
    fail(at, `varying '${name}' must be flat in both stages or in neither`);
  }
  return source;
}

function widthOf(bundle: readonly Strand[]): number {
  return bundle.reduce((width, strand) => width + strand.to.type.rows, 0);
}

/** One bundle for each location. WebGL2 packs narrow varyings and WebGPU does not, so with many we pack them. */
function bundleStrands(strands: Strand[]): Strand[][] {
  if (strands.length <= LIMITS['varying vectors']) return strands.map((strand) => [strand]);
  const kindOf = ({ variable, to }: Strand): string => variable.interpolation + to.type.scalar;
  const bundles: Strand[][] = [];
  for (const strand of strands.toSorted((a, b) => b.to.type.rows - a.to.type.rows)) {
    const shared = bundles.find((bundle) => kindOf(bundle[0]) === kindOf(strand) && widthOf([...bundle, strand]) <= 4);
    if (shared) shared.push(strand);
    else checkLimit(strand.variable.at, 'varying vectors', bundles.push([strand]));
  }
  return bundles;
}
