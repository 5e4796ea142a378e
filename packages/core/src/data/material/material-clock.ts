/** Ticks at each change to any material or override, so that a frame in which none changed looks at none. */
export const materialClock = { time: 1, restructuredAt: 0 };
