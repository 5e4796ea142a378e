import { IMPORT_MESH } from './mesh-library.js';
import type { FunctionFile } from './node-table.js';

export const MESH_UV = [
  'vec2',
  "Where on the picture. The mesh's own coordinates, unless connected.",
  'Mesh_uv()',
] as const;

export const INPUT_NODES = {
  file: 'Library/Input.glsllib',
  shared: IMPORT_MESH,
  nodes: {
    UV: {
      doc: "The mesh's texture coordinates.",
      inputs: {},
      outputs: {
        uv: ['vec2', 'The first set.'],
        u: ['float', 'Across, from 0 to 1.'],
        v: ['float', 'Up, from 0 to 1.'],
        uv2: ['vec2', 'The second set, often for light maps.'],
      },
      code: 'uv = Mesh_uv();\nu = uv.x;\nv = uv.y;\nuv2 = Mesh_uv2();',
    },
    Position: {
      doc: 'Where this point of the surface is.',
      inputs: {},
      outputs: { local: ['vec3', 'In the model, so that it moves with it.'], world: ['vec3', 'In the scene.'] },
      code: 'local = Mesh_position();\nworld = Mesh_worldPosition() + g_WorldOrigin;',
    },
    Normal: {
      doc: 'The direction in which the surface faces.',
      inputs: {},
      outputs: { local: ['vec3', 'In the model, so that it turns with it.'], world: ['vec3', 'In the scene.'] },
      code: 'local = Mesh_normal();\nworld = Mesh_worldNormal();',
    },
    ViewDirection: {
      doc: 'The direction from the surface to the camera.',
      inputs: {},
      outputs: { result: ['vec3', 'In the scene, with a length of 1.'] },
      code: 'return Mesh_toViewer();',
    },
    VertexColor: {
      doc: "The colour that is painted on the mesh's vertices.",
      inputs: {},
      outputs: { color: ['vec3', 'Red, green and blue.'], alpha: ['float', 'Opacity.'] },
      code: 'color = Mesh_color().rgb;\nalpha = Mesh_color().a;',
    },
    Time: {
      doc: 'The clock, for anything that moves.',
      inputs: { speed: ['float', '[0..4] How fast it runs.', '1.0'] },
      outputs: {
        time: ['float', 'Seconds since the start, times the speed.'],
        pulse: ['float', 'Swings between 0 and 1, once for each unit of time.'],
      },
      code: 'time = g_Time * speed;\npulse = 0.5 - 0.5 * cos(6.2831853 * time);',
    },
    Value: {
      doc: 'A fixed number. Use a parameter for one that changes from material to material.',
      inputs: { value: ['float', 'The number.', '1.0'] },
      outputs: { result: ['float', 'The number.'] },
      code: 'return value;',
    },
    Color: {
      doc: 'A fixed colour. Use a parameter for one that changes from material to material.',
      inputs: { color: ['vec3', '[color] The colour.', 'vec3(1.0, 0.2, 0.05)'] },
      outputs: { result: ['vec3', 'The colour.'] },
      code: 'return color;',
    },
    SampleTexture: {
      doc: 'Reads a picture.',
      inputs: { image: ['sampler2D', 'A texture parameter.'], uv: MESH_UV },
      outputs: {
        color: ['vec3', 'Red, green and blue.'],
        red: ['float', 'The first channel, which is all of a grey picture.'],
        alpha: ['float', 'Opacity.'],
      },
      code: 'vec4 texel = texture(image, uv);\ncolor = texel.rgb;\nred = texel.r;\nalpha = texel.a;',
    },
    Fresnel: {
      doc: 'Grows towards the outline of a shape. Good for rim light, glass and shields.',
      inputs: {
        power: ['float', '[0.1..10] Higher makes the rim thinner.', '3.0'],
        normal: ['vec3', 'The direction in which the surface faces.', 'Mesh_worldNormal()'],
      },
      outputs: { result: ['float', '0 face on, and 1 at the outline.'] },
      code: 'return pow(clamp(1.0 - dot(normalize(normal), Mesh_toViewer()), 1e-6, 1.0), power);',
    },
  },
} as const satisfies FunctionFile;

export const UV_NODES = {
  file: 'Library/UV.glsllib',
  shared: IMPORT_MESH,
  nodes: {
    TileAndOffset: {
      doc: 'Repeats and shifts texture coordinates.',
      inputs: {
        uv: MESH_UV,
        tiling: ['vec2', 'How many times across and up.', 'vec2(2.0, 2.0)'],
        offset: ['vec2', 'The shift.', 'vec2(0.0, 0.0)'],
      },
      outputs: { result: ['vec2', 'The new coordinates.'] },
      code: 'return uv * tiling + offset;',
    },
    Scroll: {
      doc: 'Pans texture coordinates as time passes.',
      inputs: { uv: MESH_UV, speed: ['vec2', 'Pictures a second, across and up.', 'vec2(0.1, 0.0)'] },
      outputs: { result: ['vec2', 'The new coordinates.'] },
      code: 'return uv + speed * g_Time;',
    },
    Rotate: {
      doc: 'Turns texture coordinates about a point.',
      inputs: {
        uv: MESH_UV,
        degrees: ['float', '[-180..180] The angle, anticlockwise.', '45.0'],
        center: ['vec2', 'The point that stays.', 'vec2(0.5, 0.5)'],
      },
      outputs: { result: ['vec2', 'The new coordinates.'] },
      code: 'float c = cos(radians(degrees));\nfloat s = sin(radians(degrees));\nreturn mat2(c, s, -s, c) * (uv - center) + center;',
    },
    Polar: {
      doc: 'Distance and angle from a point, for rings and rays.',
      inputs: { uv: MESH_UV, center: ['vec2', 'The middle.', 'vec2(0.5, 0.5)'] },
      outputs: {
        radius: ['float', "0 in the middle, and 1 at the picture's side."],
        angle: ['float', 'From 0 to 1, once round.'],
      },
      code: 'vec2 away = uv - center;\nradius = 2.0 * length(away);\nangle = radius > 0.0 ? atan(away.y, away.x) / 6.2831853 + 0.5 : 0.0;',
    },
  },
} as const satisfies FunctionFile;
