import {
  AmbientLight,
  Box,
  DirectionalLight,
  Geometry,
  MemoryLocator,
  ParallelCamera,
  PointLight,
  Quad,
} from '@engine/core';
import { DirectionalLightShadowRenderer, PointLightShadowRenderer } from '@engine/effects';
import { createMeter } from '../support/light-meter.js';

const SIZE = 33;
const STOCK = 'Common/MatDefs/Shadow/PostShadow';

// As they are written for jME. The first fragment shader knows only directional lights.
const SHADERS = {
  'own.vert': `uniform mat4 g_WorldMatrix, g_ViewProjectionMatrix, m_LightViewProjectionMatrix0;
    attribute vec3 inPosition;
    varying vec4 projCoord0;
    #ifdef PSSM
    varying float shadowPosition;
    #endif
    void main() {
      vec4 world = g_WorldMatrix * vec4(inPosition, 1.0);
      gl_Position = g_ViewProjectionMatrix * world;
      projCoord0 = 0.5 + 0.5 * (m_LightViewProjectionMatrix0 * world);
    }`,
  'sun.frag': `#import "Common/ShaderLib/Shadows.glsllib"
    varying vec4 projCoord0, projCoord1, projCoord2, projCoord3;
    #ifdef PSSM
    varying float shadowPosition;
    #endif
    void main() {
      float lit = 1.0;
    #ifdef PSSM
      lit = getDirectionalLightShadows(m_Splits, shadowPosition, m_ShadowMap0, m_ShadowMap1, m_ShadowMap2, m_ShadowMap3,
        projCoord0, projCoord1, projCoord2, projCoord3);
    #endif
      gl_FragColor = vec4(vec3(mix(1.0, lit, m_ShadowIntensity)), 1.0);
    }`,
  'spot.frag': `#import "Common/ShaderLib/Shadows15.glsllib"
    in vec4 projCoord0;
    in float nDotL, lightDot;
    out vec4 outFragColor;
    void main() {
      if (nDotL > 0.0 || lightDot < 0.0) discard;
      outFragColor = vec4(vec3(1.0 - m_ShadowIntensity * (1.0 - getSpotLightShadows(m_ShadowMap0, projCoord0))), 1.0);
    }`,
};

const definition = ([vertex, fragment]) => `MaterialDef Floor {
  MaterialParameters { Vector4 Splits; Float ShadowIntensity; Float ShadowMapSize; Matrix4 LightViewProjectionMatrix0 }
  Technique { VertexShader GLSL100 : Common/MatDefs/Misc/Unshaded.vert; FragmentShader GLSL100 : Common/MatDefs/Misc/Unshaded.frag }
  Technique PostShadow {
    VertexShader GLSL100 : ${vertex}; FragmentShader GLSL100 : ${fragment}
    Defines { PSSM : Splits; SHADOWMAP_SIZE : ShadowMapSize }
    ForcedRenderState { Blend Modulate; DepthWrite Off; PolyOffset -0.1 0 }
  } }`;

/**
 * A white floor whose PostShadow technique has shaders of its own, under a box. The light is as strong as the ambient one
 * where it falls straight. Gives the floor's brightness in the box's shadow and beside it.
 */
export async function darken(backend) {
  const { engine, light } = await createMeter(backend, SIZE, { samples: 1 });
  const { rootNode, viewPort, assets } = engine;
  const pairs = [
    ['own.vert', 'sun.frag'],
    ['own.vert', `${STOCK}.frag`],
    [`${STOCK}.vert`, 'spot.frag'],
  ];
  const definitions = Object.fromEntries(pairs.map((pair, i) => [`${i}.j3md`, definition(pair)]));
  assets.registerLocator(new MemoryLocator({ ...SHADERS, ...definitions }));
  const box = new Geometry('box', new Box(1, 0.1, 1), await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md'));
  const floor = new Geometry('floor', new Quad(40, 40));
  rootNode.attachChild(box.move(0, 5, 0)).attachChild(floor.rotate(-Math.PI / 2, 0, 0).move(-20, 0, 20));
  box.shadowMode = 'Cast';
  floor.shadowMode = 'Receive';
  rootNode.addLight(new AmbientLight());
  viewPort.area = { x: 0.2 };

  const results = [];
  const look = async () => {
    const rgba = await light();
    const redAt = (place) => {
      const [x, y] = engine.camera.getScreenCoordinates(place).map(Math.floor);
      return rgba[4 * ((SIZE - 1 - y) * SIZE + x + SIZE - engine.camera.width)];
    };
    results.push([redAt([0, 0, 0]), redAt([3, 0, 0])]);
  };
  const sun = new DirectionalLight({ direction: [0, -1, 0] });
  const sunShadows = new DirectionalLightShadowRenderer(sun, { shadowMapSize: 256, splits: 1, shadowZExtend: 30 });
  rootNode.addLight(sun);
  viewPort.addProcessor(sunShadows);
  engine.camera.setLocation(0, 6, 12).lookAt([0, 0, 0]);
  for (const path of Object.keys(definitions)) {
    floor.material = await engine.createMaterial(path);
    await look();
  }

  const lamp = new PointLight({ position: [0, 20, 0], radius: 0 });
  rootNode.removeLight(sun);
  rootNode.addLight(lamp);
  viewPort.addProcessor(new PointLightShadowRenderer(lamp, { shadowMapSize: 256 }));
  viewPort.removeProcessor(sunShadows);
  engine.camera = new ParallelCamera(engine.camera).setFrustum({ left: -5, right: 5, bottom: -5, top: 5 });
  await look();
  engine.dispose();
  return results;
}
