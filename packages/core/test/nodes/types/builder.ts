import { Material } from '../../../src/index.js';
import { classicNodes, GraphBuilder, stockNodes, type Wire } from '../../../src/nodes/index.js';

const { Add, Fresnel, PBROutput, SampleTexture, Time, UV } = stockNodes;
const graph = new GraphBuilder({
  name: 'Typed',
  parameters: { Tint: 'Color', Level: 'Float', Map: 'Texture2D', Bones: 'Matrix4Array' },
});
const { uv } = graph.add(UV);
const tint = graph.parameter('Tint');

graph.add(Add, { a: 1, b: graph.add(Time).time }).result satisfies Wire<'float'>;
graph.add(Add, { a: uv, b: 2 }).result satisfies Wire<'vec2'>;
graph.add(Add, { a: tint, b: [1, 2, 3] }).result satisfies Wire<'vec3'>;
graph.add(Add, { a: [tint, tint.when('Level')] }).result satisfies Wire<'vec4'>;
tint.swizzle('bg') satisfies Wire<'vec2'>;
graph.world('CameraPosition') satisfies Wire<'vec3'>;
graph.add(PBROutput, { baseColor: tint, emission: graph.add(Fresnel).result, roughness: 0.3 });
graph.add(SampleTexture, { image: graph.parameter('Map'), uv });
graph.add(classicNodes.BasicGPUSkinning, { boneMatrices: graph.parameter('Bones') });
graph.setGlobal('color', graph.add(classicNodes.ColorMult, { color1: tint }).outColor);
new Material(await graph.build()).set('Level', 1);

// @ts-expect-error A vec2 is no colour.
graph.add(PBROutput, { baseColor: uv });
// @ts-expect-error A colour is no number.
graph.add(PBROutput, { roughness: tint });
// @ts-expect-error Too few numbers.
graph.add(PBROutput, { baseColor: [1, 0] });
// @ts-expect-error No such input.
graph.add(PBROutput, { roughness: 1, shininess: 1 });
// @ts-expect-error No such input.
graph.add(classicNodes.ColorMult, { color1: tint, color3: tint });
// @ts-expect-error No such output.
graph.add(Time).seconds;
// @ts-expect-error No such output.
graph.add(Add).sum;
// @ts-expect-error No such parameter.
graph.parameter('Colour');
// @ts-expect-error A vec2 has no z.
uv.swizzle('xz');
// @ts-expect-error The sum is a vec2.
graph.add(PBROutput, { roughness: graph.add(Add, { a: uv }).result });
// @ts-expect-error A Global is a vec4.
graph.setGlobal('color', uv);
// @ts-expect-error A Float takes a number.
new Material(await graph.build()).set('Level', [1, 1]);
