import { mat4 } from 'gl-matrix';
import { doubles, file, integers, object, properties, TICKS } from './fbx-fixture.js';

const layer = (name, mapping, reference, ...lists) => [
  name,
  [0],
  ['MappingInformationType', [mapping]],
  ['ReferenceInformationType', [reference]],
  ...lists,
];
export const translation = (x, y, z) => mat4.fromTranslation([], [x, y, z]);
export const curve = (id, from, to) =>
  object(
    'AnimationCurve',
    id,
    '',
    '',
    doubles('KeyTime', TICKS, 3 * TICKS),
    doubles('KeyValueFloat', from, to),
    integers('KeyAttrFlags', 4),
    integers('KeyAttrRefCount', 2),
  );

/** A unit square, and a triangle above it with another material. */
export const SHAPE = object(
  'Geometry',
  1,
  'house',
  'Mesh',
  doubles('Vertices', 0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 0.5, 2, 0),
  integers('PolygonVertexIndex', 0, 1, 2, ~3, 3, 2, ~4),
  layer(
    'LayerElementUV',
    'ByPolygonVertex',
    'IndexToDirect',
    doubles('UV', 0, 0, 1, 0.5),
    integers('UVIndex', 0, 0, 0, 0, 1, 1, 1),
  ),
  layer('LayerElementMaterial', 'ByPolygon', 'IndexToDirect', integers('Materials', 0, 1)),
);

export function rigid(model = {}, settings = undefined) {
  const objects = [
    SHAPE,
    object('Model', 2, 'house', 'Mesh', properties(model)),
    object('Material', 3, 'wall', '', properties({ DiffuseColor: [1, 0.5, 0], DiffuseFactor: 0.5 })),
    object('Material', 4, 'roof', '', properties({ Opacity: 0.25 })),
    object('Texture', 5, 'tiles', '', ['RelativeFilename', ['C:\\art\\tiles.tga']]),
  ];
  return file(
    objects,
    [
      [2, 0],
      [1, 2],
      [3, 2],
      [4, 2],
      [5, 4, 'DiffuseColor'],
    ],
    settings,
  );
}

/** The roof's tip follows a bone at (0, 1, 0) that turns a quarter about z, and a blend shape lifts it along z. */
export const ANIMATED = file(
  [
    SHAPE,
    object('Model', 2, 'house', 'Mesh'),
    object('Model', 3, 'bone', 'LimbNode', properties({ 'Lcl Translation': [0, 1, 0] })),
    object('Deformer', 4, 'skin', 'Skin'),
    object(
      'Deformer',
      5,
      '',
      'Cluster',
      integers('Indexes', 4),
      doubles('Weights', 1),
      doubles('Transform', ...translation(0, -1, 0)),
      doubles('TransformLink', ...translation(0, 1, 0)),
    ),
    object('Deformer', 6, 'shapes', 'BlendShape'),
    object('Deformer', 7, 'shapes.lift', 'BlendShapeChannel', doubles('FullWeights', 100)),
    object('Geometry', 8, 'lift', 'Shape', integers('Indexes', 4), doubles('Vertices', 0, 0, 3)),
    object('AnimationStack', 9, 'bend', '', properties({ LocalStart: TICKS, LocalStop: 3 * TICKS })),
    object('AnimationLayer', 10, '', ''),
    object('AnimationCurveNode', 11, 'R', ''),
    object('AnimationCurveNode', 12, 'DeformPercent', ''),
    curve(13, 0, 180),
    curve(14, 0, 100),
  ],
  [
    [2, 0],
    [3, 0],
    [1, 2],
    [4, 1],
    [5, 4],
    [3, 5],
    [6, 1],
    [7, 6],
    [8, 7],
    [10, 9],
    [11, 10],
    [12, 10],
    [11, 3, 'Lcl Rotation'],
    [13, 11, 'd|Z'],
    [12, 7, 'DeformPercent'],
    [14, 12, 'd|DeformPercent'],
  ],
);
