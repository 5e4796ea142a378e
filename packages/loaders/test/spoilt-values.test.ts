// Each value of a sample of each text format is spoilt in turn. The load must then warn or fail, and say where.
import { MemoryLocator } from '@engine/core';
import { expect, test } from 'vitest';
import { Dice } from '../../core/test/support/dice.js';
import { toAscii } from './fbx-fixture.js';
import { ANIMATED, rigid } from './fbx-samples.js';
import { richFixture } from './gltf-fixture.js';
import { tga } from './image-fixtures.js';
import { createAssets } from './support/loading.js';

const JUNK = ['x', '1.2.3', '--1', '1e', '0x', '?', '$v', '1_0', '1/2/3/4'];
const NUMBER = /(?<![\w.$|-])-?\d+(\.\d+)?(?![\w.])/;
const PICTURE = tga({ type: 3, bits: 8, width: 1, height: 1 }, [9]);

async function messagesOf(files) {
  const { assets, warnings } = createAssets(new MemoryLocator({ ...files, 'a.tga': PICTURE, 'tiles.tga': PICTURE }));
  await assets.loadAsset(Object.keys(files)[0]).catch((error) => warnings.push(error.message));
  return warnings;
}

const OBJ = {
  'a.obj': `mtllib a.mtl
v 0 0 0 1 0.5 0
v 1.5 0 0 1
v 0 1 0
vt 0 1 0
vn 0 0 1
usemtl m
s 1
f 1/1/1 2/1/1 -1/1/1
s off
l 1 2
p 3`,
  'a.mtl': `newmtl m
Kd 0.5 0.25 1
Ks 0.1
Ke 0 0 1
Ns 40
d 0.5
Tr 0.5
illum 2
map_Kd -s 2 3 1 -o 0.5 -bm 1 -mm 0 1 -clamp on -blendu off a.tga`,
};

const VERTEX = `<vertex>
<position x="0" y="1" z="0"/>
<normal x="0" y="0" z="1"/>
<tangent x="1" y="0" z="0" w="-1"/>
<colour_diffuse value="1 0.5 0 1"/>
<texcoord u="0" v="1"/>
</vertex>`;

const OGRE = {
  'a.scene': `<scene><nodes><node>
<position x="1" y="2" z="3"/>
<quaternion x="0" y="0" z="0" w="1"/>
<scale x="2" y="2" z="2"/>
<node><rotation angle="1" axisX="0" axisY="1" axisZ="0"/></node>
<entity meshFile="a.mesh"><subentity index="0" materialName="m"/></entity>
<light type="spot">
<direction x="0" y="-1" z="0"/>
<colourDiffuse r="1" g="0" b="0"/>
<lightAttenuation range="9"/>
<lightRange inner="0.5" outer="1"/>
</light></node></nodes>
<environment><colourAmbient r="0.5" g="0.5" b="0.5"/></environment></scene>`,
  'a.mesh.xml': `<mesh><sharedgeometry><vertexbuffer>${VERTEX}</vertexbuffer></sharedgeometry>
<submeshes><submesh usesharedvertices="true" operationtype="triangle_list">
<faces><face v1="0" v2="0" v3="0"/></faces></submesh></submeshes>
<skeletonlink name="a.skeleton"/>
<boneassignments><vertexboneassignment vertexindex="0" boneindex="0" weight="1"/></boneassignments>
<levelofdetail><lodgenerated><lodfacelist submeshindex="0"/></lodgenerated></levelofdetail>
<submeshnames><submeshname name="pane" index="0"/></submeshnames></mesh>`,
  'a.skeleton.xml': `<skeleton><bones><bone id="0" name="top">
<position x="0" y="1" z="0"/>
<rotation angle="1"><axis x="0" y="0" z="1"/></rotation>
<scale factor="2"/></bone></bones>
<animations><animation name="sway" length="4"><tracks><track bone="top"><keyframes>
<keyframe time="1">
<translate x="0" y="0" z="3"/>
</keyframe></keyframes></track></tracks></animation></animations></skeleton>`,
  'a.material': `material m {
receive_shadows on
technique { pass {
ambient 0.5 0.5 0.5
diffuse 1 0.5 0 1
specular 0.1 0.2 0.3 1 40
emissive 0 0 1
lighting on
scene_blend alpha_blend
cull_hardware none
depth_check off
depth_write off
depth_func less_equal
polygon_mode solid
alpha_rejection greater 128
texture_unit {
texture a.tga 2d 4
tex_address_mode clamp mirror
tex_coord_set 0
scale 1.0 1.0
} } } }`,
};
const SCRIPT_WORDS = /\b(on|off|[a-z]+_(?!unit)[a-z_]+|ambient|diffuse|lighting|none|solid|greater|2d|clamp|mirror)\b/;

const FONT = `info face="A" size=16
common lineHeight=19 base=15 scaleW=64 scaleH=32
page id=0 file="a.tga"
distanceField distanceRange=4
char id=65 x=1 y=2 width=3 height=4 xoffset=-1 yoffset=5 xadvance=6 page=0 chnl=15
kerning first=65 second=65 amount=-2`;
const XML_FONT = `<font>\n${FONT.replace(/=([^"\s]+)/g, '="$1"').replace(/^.+$/gm, '<$&/>')}</font>`;

const TURNED = { RotationActive: 1, RotationOrder: 4, 'Lcl Rotation': [20, 40, 70], InheritType: 1, Visibility: 1 };
const FBX_6 = `Objects: {
Model: "Model::a", "Mesh" {
Vertices: 0,0,0,1,0,0,0,1,0
PolygonVertexIndex: 0,1,-3
} }
Connections: { Connect: "OO", "Model::a", "Model::Scene" }
Takes: { Take: "go" {
LocalTime: 0,46186158000
Model: "Model::a" { Channel: "T" { Channel: "X" {
KeyCount: 2
Key: 0,1,L,46186158000,2,L
} Channel: "Y" {
Default: 3
} } } } }`;
/** A spoilt id shows where a connection names it, and the number of a layer is not read. */
const FBX_IDS = /^\w+: \d+, ".*|^LayerElement\w+: 0/;

test.each([
  ['a.obj', OBJ, /\b(off|vt|vn|usemtl)\b/],
  ['a.mtl', OBJ, /\b(on|off|K[dse]|Ns|illum|map_Kd)\b|-[a-z]+\b/],
  ['a.scene', OGRE, /\bspot\b|\b[xyzwrgb](?==)/],
  ['a.mesh.xml', OGRE, /\b(true|triangle_list)\b/],
  ['a.skeleton.xml', OGRE, /\b[xyz](?==)/],
  ['a.material', OGRE, SCRIPT_WORDS],
  ['text.fnt', { 'text.fnt': FONT }, /^(info|kerning|distanceField)/m],
  ['xml.fnt', { 'xml.fnt': XML_FONT }],
  [
    'rigid.fbx',
    { 'rigid.fbx': toAscii(rigid(TURNED, { UpAxis: 1, UnitScaleFactor: 1 })) },
    /\b(By\w+|IndexToDirect|OO|OP)\b/,
    FBX_IDS,
  ],
  ['animated.fbx', { 'animated.fbx': toAscii(ANIMATED) }, undefined, FBX_IDS],
  ['old.fbx', { 'old.fbx': FBX_6 }, /\bL\b/],
  ['a.hdr', { 'a.hdr': '#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 1\nAAAA' }, /32-bit_rle_rgbe|-Y|\+X/],
  ['a.pfm', { 'a.pfm': 'Pf\n1 1\n-1.0\nAAAA' }],
])('%s names the line of a spoilt value', async (path, files, words = NUMBER, passedOver = undefined) => {
  expect(await messagesOf(files)).toEqual([]);
  const dice = new Dice(1);
  const text = files[path];
  const values = new RegExp(`(?<passedOver>${passedOver?.source ?? '(?!)'})|${words.source}|${NUMBER.source}`, 'gm');
  const silent = [];
  let count = 0;
  for (const { 0: value, index, groups } of text.matchAll(values)) {
    if (groups.passedOver) continue;
    const before = text.slice(0, index);
    // A word is misspelt. Some junk could be a number in another place, or a name.
    const junk = /\d$/.test(value) ? dice.pick(JUNK) : `${value}q`;
    const spoilt = before + junk + text.slice(index + value.length);
    const line = before.split('\n').length;
    const messages = await messagesOf({ ...files, [path]: spoilt });
    if (!messages.some((message) => message.startsWith(`${path}:${line}: `)))
      silent.push(`${spoilt.split('\n')[line - 1]} => ${messages}`);
    count++;
  }
  expect(silent).toEqual([]);
  expect(count).toBeGreaterThan(2);
});

test('glTF names the place of a spoilt value', async () => {
  const fixture = richFixture();
  const times = fixture.accessor(Float32Array.of(0), 'SCALAR');
  fixture.json.cameras = [{ type: 'perspective', perspective: { yfov: 1, znear: 0.1, zfar: 9 } }];
  fixture.json.nodes[0].camera = 0;
  fixture.json.animations = [
    {
      samplers: [{ input: times, output: times, interpolation: 'STEP' }],
      channels: [{ sampler: 0, target: { node: 1, path: 'weights' } }],
    },
  ];
  const json = JSON.parse(fixture.gltf());
  expect(await messagesOf({ 'a.gltf': JSON.stringify(json) })).toEqual([]);
  // Free text; the media type, which the image's own bytes outrank; and extensions, which are told by their names.
  const passedOver = /^(name|extras|uri|mimeType|extensionsUsed)$/;
  const dice = new Dice(1);
  const silent = [];
  const spoil = async (owner, place) => {
    for (const [key, value] of Object.entries(owner).filter(([key]) => !passedOver.test(key))) {
      const own = Array.isArray(owner) ? `${place}[${key}]` : `${place}.${key}`.replace(/^\./, '');
      if (typeof value === 'object') await spoil(value, own);
      else {
        owner[key] = dice.pick(JUNK);
        const messages = await messagesOf({ 'a.gltf': JSON.stringify(json) });
        // A list of numbers is named as a whole.
        if (!messages.some((message) => message.includes(own.replace(/\[\d+\]$/, ''))))
          silent.push(`${own} => ${messages}`);
        owner[key] = value;
      }
    }
  };
  await spoil(json, '');
  expect(silent).toEqual([]);
});

test.each([
  ['a.gltf', '{\n"asset": { "version": "2.0" },\n"scene": NaN,\n"scenes": [], "nodes": [] }'],
  ['a.fbx', 'Objects: {\n}\n}'],
  ['a.mesh.xml', '<mesh>\n<submeshes>\n<submesh/></submeshes></mesh>'],
  ['a.scene', '<scene>\n<nodes>\n</scene>'],
])('%s counts lines that end in CR', async (path, text) => {
  expect(await messagesOf({ [path]: text.replaceAll('\n', '\r') })).toEqual([expect.stringContaining(`${path}:3: `)]);
});
