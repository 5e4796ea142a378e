import { vi } from 'vitest';

// Runs before each test file. Files take turns in one process, and none may see what an earlier one left.
vi.resetModules();
vi.restoreAllMocks();
vi.unstubAllGlobals();
vi.unstubAllEnvs();
vi.useRealTimers();
