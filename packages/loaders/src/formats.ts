// Every export of this file is a loader that `registerLoaders` registers. Each fetches its code on first use.
export { gltfLoader } from './gltf/index.js';
