import type { AppProfiler, Engine } from '@engine/core';

/** An engine has one profiler, so those of several states are joined into one. */
const members = /* @__PURE__ */ new WeakMap<AppProfiler, readonly AppProfiler[]>();

export function addProfiler(engine: Engine, profiler: AppProfiler): void {
  use(engine, [...membersOf(engine), profiler]);
}

export function removeProfiler(engine: Engine, profiler: AppProfiler): void {
  const others = membersOf(engine).filter((each) => each !== profiler);
  if (others.length < membersOf(engine).length) use(engine, others);
}

function membersOf({ profiler }: Engine): readonly AppProfiler[] {
  return (profiler && members.get(profiler)) ?? [];
}

function use(engine: Engine, profilers: readonly AppProfiler[]): void {
  const joined: AppProfiler = {
    step(stage) {
      for (const profiler of profilers) profiler.step(stage);
    },
    timePass: profilers.findLast(({ timePass }) => timePass)?.timePass,
  };
  members.set(joined, profilers);
  engine.profiler = profilers.length > 0 ? joined : undefined;
}
