import type { Vocabulary } from './element.js';

export const MESH: Vocabulary = {
  mesh: ['sharedgeometry', 'submeshes', 'skeletonlink', 'boneassignments', 'submeshnames', 'levelofdetail', 'extremes'],
  submeshes: ['submesh'],
  submesh: ['faces', 'geometry', 'boneassignments'],
  faces: ['face'],
  geometry: ['vertexbuffer'],
  sharedgeometry: ['vertexbuffer'],
  vertexbuffer: ['vertex'],
  vertex: ['position', 'normal', 'tangent', 'binormal', 'colour_diffuse', 'texcoord'],
  boneassignments: ['vertexboneassignment'],
  submeshnames: ['submeshname'],
  levelofdetail: ['lodgenerated'],
  lodgenerated: ['lodfacelist'],
  lodfacelist: ['face'],
};

export const SKELETON: Vocabulary = {
  skeleton: ['bones', 'bonehierarchy', 'animations'],
  bones: ['bone'],
  bone: ['position', 'rotation', 'scale'],
  bonehierarchy: ['boneparent'],
  animations: ['animation'],
  animation: ['tracks'],
  tracks: ['track'],
  track: ['keyframes'],
  keyframes: ['keyframe'],
  keyframe: ['translate', 'rotate', 'scale'],
};

const CONTENTS = ['node', 'entity', 'light'];

export const SCENE: Vocabulary = {
  scene: [...CONTENTS, 'nodes', 'externals', 'environment'],
  nodes: CONTENTS,
  node: [...CONTENTS, 'position', 'quaternion', 'rotation', 'scale'],
  entity: ['subentities', 'subentity', 'vertexBuffer', 'indexBuffer'],
  subentities: ['subentity'],
  light: ['position', 'direction', 'normal', 'colourDiffuse', 'colourSpecular', 'lightAttenuation', 'lightRange'],
  externals: ['item'],
  // The background and the clipping planes belong to a viewport, and so to the application.
  environment: ['colourAmbient', 'colourBackground', 'clipping'],
};
