export { HeightMapError } from './height-field.js';
export { type HeightMapOptions, heightMapFromImage } from './image-height-map.js';
export { TerrainPatch } from './terrain-patch.js';
export { type HeightRegion, TerrainQuad } from './terrain-quad.js';
