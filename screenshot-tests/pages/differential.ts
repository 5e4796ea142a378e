import { compileProgram, type Program, type ShaderHost } from '@engine/shader';
import { DriverRunner } from '../differential/driver-runner.js';
import { type Case, FLOAT_TOLERANCE, TARGET_SIZE } from '../differential/fixtures.js';
import { NativeRunner } from '../differential/native-runner.js';

/** Loose uniforms make a row that starts 32 bytes into the shared data. */
const HOST: ShaderHost = { prelude: '', values: {}, row: { block: 'Rows', address: '2u' }, groupOf: () => 0 };

const native = new NativeRunner();
const drivers = await Promise.all([DriverRunner.create('webgl2'), DriverRunner.create('webgpu')]);

function compile({ vertex, fragment }: Pick<Case, 'vertex' | 'fragment'>): Program {
  const files = new Map(Object.entries({ vertex, fragment }));
  return compileProgram({ vertex: 'vertex', fragment: 'fragment', files, host: HOST });
}

function firstDifference(expected: Uint32Array | Float32Array, actual: Uint32Array | Float32Array): string | undefined {
  const tolerance = expected instanceof Float32Array ? FLOAT_TOLERANCE : 0;
  const index = expected.findIndex(
    (value, at) => !(Math.abs(value - actual[at]) <= tolerance * Math.max(1, Math.abs(value))),
  );
  if (index < 0) return undefined;
  const pixel = index >> 2;
  const colorOf = (pixels: typeof actual): string => pixels.slice(pixel * 4, pixel * 4 + 4).join(', ');
  return `pixel ${pixel % TARGET_SIZE}, ${Math.floor(pixel / TARGET_SIZE)} is ${colorOf(actual)}, not ${colorOf(expected)}`;
}

async function faultsOf(one: Case): Promise<string[]> {
  const program = compile(one);
  const pictures = Promise.allSettled(drivers.map((driver) => driver.run(program, one.output)));
  try {
    const expected = native.run(one);
    if (expected.every((value) => value === 0)) return ['the native picture is blank'];
    return (await pictures).flatMap((result, index) => {
      const fault = result.status === 'fulfilled' ? firstDifference(expected, result.value) : result.reason;
      return fault ? `${drivers[index].backend}: ${fault}` : [];
    });
  } finally {
    await pictures;
  }
}

/** Runs each case natively and through the compiler on both drivers, and describes every disagreement. */
export async function compare(cases: Case[]): Promise<string[]> {
  const faults: string[] = [];
  for (const one of cases) {
    const found = await faultsOf(one).catch((error) => [String(error)]);
    faults.push(...found.map((fault) => `${one.name}: ${fault}`));
  }
  return faults;
}

function accepts(attempt: () => unknown, refusal: string): boolean {
  try {
    attempt();
    return true;
  } catch (error) {
    if ((error as Error).name !== refusal) throw error;
    return false;
  }
}

/** Whether the browser and the compiler accept each program. */
export function verdicts(programs: Pick<Case, 'vertex' | 'fragment'>[]): { browser: boolean; compiler: boolean }[] {
  return programs.map((program) => ({
    browser: accepts(() => native.link(program.vertex, program.fragment), 'Error'),
    compiler: accepts(() => compile(program), 'ShaderError'),
  }));
}
