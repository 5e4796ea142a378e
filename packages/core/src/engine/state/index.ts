export type { AppState, AppStateClass } from './app-state.js';
export { AppStateManager } from './app-state-manager.js';
export { BaseAppState } from './base-app-state.js';
export { CompositeAppState } from './composite-app-state.js';
export { RootNodeAppState, type RootNodeOptions } from './root-node-app-state.js';
