// Every export of this file is a loader that `registerLoaders` registers. Each fetches its code on first use.

export { aacLoader, mp3Loader, oggLoader, wavLoader } from './audio/index.js';
export { blendLoader } from './blend/index.js';
export { cubeLoader } from './cube/index.js';
export { fbxLoader } from './fbx/index.js';
export { fontLoader } from './font/index.js';
export { gltfLoader } from './gltf/index.js';
export { ddsLoader, hdrLoader, ktx2Loader, pfmLoader, tgaLoader } from './images/index.js';
export { j3oLoader } from './j3o/index.js';
export { objLoader } from './obj/index.js';
export { ogreMeshLoader, ogreSceneLoader, ogreSkeletonLoader } from './ogre/index.js';
export { plyLoader, spzLoader, stlLoader } from './scans/index.js';
