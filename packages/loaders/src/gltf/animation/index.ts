// Fetched, with @engine/animation, only for files that have skins, morph targets or animations.

export { addClips } from './clips.js';
export { addMorphs } from './morphs.js';
export { PropertyFinder } from './properties.js';
export { addSkins } from './skins.js';
