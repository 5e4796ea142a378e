import { probe, testScenes } from '../support/shading-checks.js';

const buffer = (kind, ...values) => ({ class: kind, contents: Float32Array.from(values) });

testScenes('the library of world structs binds blocks, and gives the timer and the geometry', [
  probe({
    name: 'WorldStructs',
    imports: ['WorldStructs'],
    def: { parameters: { Wind: 'UniformBufferObject', Tide: 'ShaderStorageBufferObject' } },
    source: `struct Flow { vec3 direction; float speed; };
      bindUBO(Flow, Wind);
      bindSSBO(Flow, Tide);`,
    objects: [
      {
        translation: [1, 2, 3],
        scale: [4, 3, 1],
        parameters: {
          Wind: buffer('UniformBufferObject', 1, 2, 3, 4),
          Tide: buffer('ShaderStorageBufferObject', 5, 6, 7, 8),
        },
      },
    ],
    frames: [3600, 900.25],
    values: () => ({
      'Wind.direction, Tide.speed': [1, 2, 3, 8],
      'getTimer().speed, float(getTimer().intTime - 4500000), getTimer().deltaTime': [1, 250, 900.25 / 3600, 900.25],
      'Geometry_getWorldMatrix(getGeometry()) * vec4(1)': [5, 5, 4, 1],
      'Geometry_transformWorldNormal(getGeometry(), vec3(1, 1, 0))': [0.6, 0.8, 0],
    }),
  }),
]);
