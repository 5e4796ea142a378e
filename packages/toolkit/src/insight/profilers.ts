import type { AppProfiler, Engine } from '@engine/core';

/** An engine has one profiler, so the application's and those of several states are joined into one. */
const members = /* @__PURE__ */ new WeakMap<AppProfiler, readonly AppProfiler[]>();

export function addProfiler(engine: Engine, profiler: AppProfiler): void {
  use(engine, [...membersOf(engine), profiler]);
}

export function removeProfiler(engine: Engine, profiler: AppProfiler): void {
  const others = membersOf(engine).filter((each) => each !== profiler);
  if (others.length < membersOf(engine).length) use(engine, others);
}

function membersOf({ profiler }: Engine): readonly AppProfiler[] {
  return profiler ? (members.get(profiler) ?? [profiler]) : [];
}

function use(engine: Engine, profilers: readonly AppProfiler[]): void {
  const timePass: AppProfiler['timePass'] = (viewPort, pass) => {
    const listeners = profilers.flatMap((profiler) => profiler.timePass?.(viewPort, pass) ?? []);
    if (listeners.length === 0) return undefined;
    return (milliseconds) => {
      for (const listener of listeners) listener(milliseconds);
    };
  };
  const joined: AppProfiler = {
    step(stage) {
      for (const profiler of profilers) profiler.step(stage);
    },
    timePass: profilers.some((profiler) => profiler.timePass) ? timePass : undefined,
  };
  members.set(joined, profilers);
  engine.profiler = profilers.length > 1 ? joined : profilers[0];
}
