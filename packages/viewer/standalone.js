import { defineEngineViewer } from './dist/index.js';

defineEngineViewer();
