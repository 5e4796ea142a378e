import { emitGlsl } from '@engine/shader/glsl';
import { serveJobs } from './serve-jobs.js';

serveJobs((program) => ({ glsl: emitGlsl(program) }));
