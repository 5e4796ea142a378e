// The script of the `JobProcess` that converts.
import { convertModel } from './convert-model.js';
import { serveJobs } from './serve-jobs.js';

serveJobs(Promise.resolve('Converting to GLB'), convertModel);
