// Compiled from the stock Unshaded material by `npm run shaders`. Do not edit.
import type { ParsedDefinition } from './format.js';

export default {
  name: 'Unshaded',
  parameters: [
    [ 'Color', 'Color', 3 ],
    [ 'Texture2D', 'ColorMap', 4 ],
    [ 'Matrix3', 'ColorMapTransform', 5 ],
    [ 'Texture2D', 'LightMap', 6 ],
    [ 'Boolean', 'SeparateTexCoord', 7 ],
    [ 'Boolean', 'VertexColor', 8 ],
    [ 'Float', 'AlphaDiscardThreshold', 9 ],
    [ 'Float', 'DesaturationValue', 10 ],
    [ 'Float', 'PointSize', 11 ],
    [ 'Color', 'GlowColor', 12 ],
    [ 'Texture2D', 'GlowMap', 13 ],
    [ 'Int', 'BoundDrawBuffer', 14 ],
    [ 'Boolean', 'UseInstancing', 15 ],
    [ 'Int', 'NumberOfBones', 16 ],
    [ 'Matrix4Array', 'BoneMatrices', 17 ],
    [ 'Int', 'NumberOfMorphTargets', 18 ],
    [ 'Int', 'NumberOfTargetsBuffers', 19 ],
    [ 'FloatArray', 'MorphWeights', 20 ],
    [ 'Texture2D', 'ShadowMap0', 21 ],
    [ 'Matrix4', 'LightViewProjectionMatrix0', 21 ],
    [ 'Texture2D', 'ShadowMap1', 22 ],
    [ 'Matrix4', 'LightViewProjectionMatrix1', 22 ],
    [ 'Texture2D', 'ShadowMap2', 23 ],
    [ 'Matrix4', 'LightViewProjectionMatrix2', 23 ],
    [ 'Texture2D', 'ShadowMap3', 24 ],
    [ 'Matrix4', 'LightViewProjectionMatrix3', 24 ],
    [ 'Texture2D', 'ShadowMap4', 25 ],
    [ 'Matrix4', 'LightViewProjectionMatrix4', 25 ],
    [ 'Texture2D', 'ShadowMap5', 26 ],
    [ 'Matrix4', 'LightViewProjectionMatrix5', 26 ],
    [ 'Int', 'FilterMode', 27 ],
    [ 'Boolean', 'HardwareShadows', 28 ],
    [ 'Float', 'ShadowIntensity', 29 ],
    [ 'Float', 'PCFEdge', 30 ],
    [ 'Float', 'ShadowMapSize', 31 ],
    [ 'Vector4', 'Splits', 32 ],
    [ 'Vector2', 'FadeInfo', 33 ],
    [ 'Vector3', 'LightPos', 34 ],
    [ 'Vector3', 'LightDir', 35 ],
    [ 'Boolean', 'BackfaceShadows', 36 ]
  ],
  defaults: { PointSize: 1, BackfaceShadows: true },
  techniques: [
    {
      name: 'Default',
      shaders: { vertex: 'Common/MatDefs/Misc/Unshaded.vert', fragment: 'Common/MatDefs/Misc/Unshaded.frag' },
      languageVersion: 300,
      lightMode: 'Disable',
      defines: [
        { macro: 'HAS_COLOR', parameter: 'Color' },
        { macro: 'HAS_COLORMAP', parameter: 'ColorMap' },
        { macro: 'COLORMAP_TRANSFORM', parameter: 'ColorMapTransform' },
        { macro: 'HAS_LIGHTMAP', parameter: 'LightMap' },
        { macro: 'SEPARATE_TEXCOORD', parameter: 'SeparateTexCoord' },
        { macro: 'HAS_VERTEXCOLOR', parameter: 'VertexColor' },
        { macro: 'DISCARD_ALPHA', parameter: 'AlphaDiscardThreshold' },
        { macro: 'DESATURATION', parameter: 'DesaturationValue' },
        { macro: 'BOUND_DRAW_BUFFER', parameter: 'BoundDrawBuffer' },
        { macro: 'INSTANCING', parameter: 'UseInstancing' },
        { macro: 'NUM_BONES', parameter: 'NumberOfBones' },
        { macro: 'NUM_MORPH_TARGETS', parameter: 'NumberOfMorphTargets' },
        { macro: 'NUM_TARGETS_BUFFERS', parameter: 'NumberOfTargetsBuffers' }
      ],
      renderState: {},
      forcedRenderState: undefined
    },
    {
      name: 'Glow',
      shaders: { vertex: 'Common/MatDefs/Misc/Unshaded.vert', fragment: 'Common/MatDefs/Light/Glow.frag' },
      languageVersion: 300,
      lightMode: 'Disable',
      defines: [
        { macro: 'NEED_TEXCOORD1', parameter: undefined },
        { macro: 'HAS_GLOWMAP', parameter: 'GlowMap' },
        { macro: 'HAS_GLOWCOLOR', parameter: 'GlowColor' },
        { macro: 'BOUND_DRAW_BUFFER', parameter: 'BoundDrawBuffer' },
        { macro: 'INSTANCING', parameter: 'UseInstancing' },
        { macro: 'NUM_BONES', parameter: 'NumberOfBones' },
        { macro: 'NUM_MORPH_TARGETS', parameter: 'NumberOfMorphTargets' },
        { macro: 'NUM_TARGETS_BUFFERS', parameter: 'NumberOfTargetsBuffers' }
      ],
      renderState: {},
      forcedRenderState: undefined
    },
    {
      name: 'PreNormalPass',
      shaders: { vertex: 'Common/MatDefs/SSAO/normal.vert', fragment: 'Common/MatDefs/SSAO/normal.frag' },
      languageVersion: 300,
      lightMode: 'Disable',
      defines: [
        { macro: 'COLOR_MAP', parameter: 'ColorMap' },
        { macro: 'COLORMAP_TRANSFORM', parameter: 'ColorMapTransform' },
        { macro: 'DISCARD_ALPHA', parameter: 'AlphaDiscardThreshold' },
        { macro: 'INSTANCING', parameter: 'UseInstancing' },
        { macro: 'NUM_BONES', parameter: 'NumberOfBones' },
        { macro: 'NUM_MORPH_TARGETS', parameter: 'NumberOfMorphTargets' },
        { macro: 'NUM_TARGETS_BUFFERS', parameter: 'NumberOfTargetsBuffers' }
      ],
      renderState: {},
      forcedRenderState: undefined
    },
    {
      name: 'PreShadow',
      shaders: { vertex: 'Common/MatDefs/Shadow/PreShadow.vert', fragment: 'Common/MatDefs/Shadow/PreShadow.frag' },
      languageVersion: 300,
      lightMode: 'Disable',
      defines: [
        { macro: 'COLOR_MAP', parameter: 'ColorMap' },
        { macro: 'COLORMAP_TRANSFORM', parameter: 'ColorMapTransform' },
        { macro: 'DISCARD_ALPHA', parameter: 'AlphaDiscardThreshold' },
        { macro: 'INSTANCING', parameter: 'UseInstancing' },
        { macro: 'NUM_BONES', parameter: 'NumberOfBones' },
        { macro: 'NUM_MORPH_TARGETS', parameter: 'NumberOfMorphTargets' },
        { macro: 'NUM_TARGETS_BUFFERS', parameter: 'NumberOfTargetsBuffers' }
      ],
      renderState: {},
      forcedRenderState: { faceCull: 'Off', polyOffset: [ 5, 3 ], colorWrite: false }
    },
    {
      name: 'PostShadow',
      shaders: {
        vertex: 'Common/MatDefs/Shadow/PostShadow.vert',
        fragment: 'Common/MatDefs/Shadow/PostShadow.frag'
      },
      languageVersion: 300,
      lightMode: 'Disable',
      defines: [
        { macro: 'HARDWARE_SHADOWS', parameter: 'HardwareShadows' },
        { macro: 'FILTER_MODE', parameter: 'FilterMode' },
        { macro: 'PCFEDGE', parameter: 'PCFEdge' },
        { macro: 'FADE', parameter: 'FadeInfo' },
        { macro: 'PSSM', parameter: 'Splits' },
        { macro: 'POINTLIGHT', parameter: 'LightViewProjectionMatrix5' },
        { macro: 'COLOR_MAP', parameter: 'ColorMap' },
        { macro: 'COLORMAP_TRANSFORM', parameter: 'ColorMapTransform' },
        { macro: 'DISCARD_ALPHA', parameter: 'AlphaDiscardThreshold' },
        { macro: 'INSTANCING', parameter: 'UseInstancing' },
        { macro: 'NUM_BONES', parameter: 'NumberOfBones' },
        { macro: 'NUM_MORPH_TARGETS', parameter: 'NumberOfMorphTargets' },
        { macro: 'NUM_TARGETS_BUFFERS', parameter: 'NumberOfTargetsBuffers' }
      ],
      renderState: {},
      forcedRenderState: { blend: 'Modulate', depthWrite: false, polyOffset: [ -0.1, 0 ] }
    }
  ]
} as ParsedDefinition;
