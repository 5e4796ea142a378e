export type Task = 'particles' | 'scan' | 'sort';

/** One way of doing one task. Particles start as zeros; the other tasks take `uint`s. */
export interface Contender {
  /** Puts the input back, where a run has changed it. It is not timed. */
  reset?(): void;
  /** Hands the work to the GPU. */
  run(): void;
  /** Resolves when the GPU has done it. */
  finish(): Promise<unknown>;
  /** The particles' positions, the sums or the sorted keys. */
  read(): Promise<ArrayBuffer>;
}

export type Create = (input: Uint32Array<ArrayBuffer>) => Promise<Contender> | Contender;

/** What an engine on a backend can do. */
export type Entrant = Partial<Record<Task, Create>>;

/** Each particle falls for `LIFE` seconds, and then starts again from the origin with a velocity that its index decides. */
export const STEP = 1 / 64;
export const LIFE = 0.25;
export const GRAVITY = 9.8;
/** The index times these, wrapped to 32 bits and scaled to below 1, is the velocity. */
export const SCRAMBLERS = [0x9e3779b9, 0x85ebca6b, 0xc2b2ae35] as const;

export function createInput(count: number): Uint32Array<ArrayBuffer> {
  let state = 1;
  return new Uint32Array(count).map(() => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state;
  });
}

/** Whether the result is what the CPU gets. */
export function isRight(task: Task, input: Uint32Array, result: ArrayBuffer, runs: number): boolean {
  const words = new Uint32Array(result);
  if (task === 'sort') return input.toSorted().every((key, i) => key === words[i]);
  if (task === 'scan') return input.every((_, i) => words[i] === (i === 0 ? 0 : (words[i - 1] + input[i - 1]) >>> 0));
  const floats = new Float32Array(result);
  const age = (((runs - 1) % (LIFE / STEP)) + 1) * STEP;
  return input.every((_, i) => {
    const rise = (Math.imul(i, SCRAMBLERS[1]) >>> 0) / 2 ** 32;
    return Math.abs(floats[4 * i + 1] - (rise * age - (GRAVITY / 2) * age ** 2)) < 1e-4;
  });
}
