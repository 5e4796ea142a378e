import { emitGlsl } from '@engine/shader/glsl';
import { emitWgsl } from '@engine/shader/wgsl';

const withoutIndents = (stages) =>
  Object.fromEntries(Object.entries(stages).map(([name, code]) => [name, code.replace?.(/\n\s*/g, '\n') ?? code]));

/** All that drivers and core read of a program, in a form that does not show where it was compiled. */
export function printedOf(program) {
  const resources = program.resources.map((each) => (each.group === 0 ? { ...each, members: [] } : each));
  const [glsl, wgsl] = [emitGlsl(program), emitWgsl(program)].map((stages) => stages && withoutIndents(stages));
  return JSON.parse(JSON.stringify({ ...program, resources, code: undefined, emitted: { glsl, wgsl } }));
}
