import { emitWgsl } from '@engine/shader/wgsl';
import { serveJobs } from './serve-jobs.js';

serveJobs((program) => ({ wgsl: emitWgsl(program) }));
