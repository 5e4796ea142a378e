import { type Engine, Geometry, MemoryLocator, Torus } from '@engine/core';
import type { Example } from '../example.js';

const STOCK = 'Common/MatDefs/ShaderNodes';

const bands = /* glsl */ `
/**
 * Darkens a colour in bands.
 * @input count How many go round the ring.
 */
#pragma ShaderNode count=12.0
void Bands(inout vec4 color, vec2 uv, float count) {
  color.rgb *= 0.1 + 0.9 * smoothstep(-0.3, 0.3, sin(6.2831853 * (uv.x * count + uv.y)));
}`;

const definition = `MaterialDef Ring {
  MaterialParameters {
    Color Color
    Boolean Banded
  }
  Technique {
    WorldParameters { WorldViewProjectionMatrix; WorldNormalMatrix }
    VertexShaderNodes {
      ShaderNode Vertex {
        Definition : CommonVert : ${STOCK}/Common/CommonVert.j3sn
        InputMappings {
          worldViewProjectionMatrix = WorldParam.WorldViewProjectionMatrix
          modelPosition = Global.position.xyz
          texCoord1 = Attr.inTexCoord
        }
        OutputMappings { Global.position = projPosition }
      }
      ShaderNode Normal {
        Definition : Mat3Vec3Mult : ${STOCK}/Basic/Mat3Vec3Mult.j3sn
        InputMappings { matrix3 = WorldParam.WorldNormalMatrix; vector3 = Attr.inNormal }
      }
    }
    FragmentShaderNodes {
      ShaderNode Light {
        Definition : FakeLighting : ${STOCK}/Misc/fakeLighting.j3sn
        InputMappings { inColor = MatParam.Color; normal = Normal.outVector3 }
        OutputMappings { Global.color = outColor }
      }
      ShaderNode Bands {
        Definition : Bands : Bands.frag
        Condition : Banded
        InputMappings { color = Global.color; uv = Vertex.texCoord1 }
        OutputMappings { Global.color = color }
      }
    }
  }
}`;

export default {
  title: 'Shader nodes in files',
  description: "A .j3md file that mixes jME's stock .j3sn nodes with a function node, which a parameter switches on.",
  async setup(engine: Engine): Promise<void> {
    engine.assets.registerLocator(new MemoryLocator({ 'Ring.j3md': definition, 'Bands.frag': bands }));
    const mesh = new Torus(64, 32, 0.65, 1.6);
    for (const side of [-1, 1]) {
      const material = await engine.createMaterial('Ring.j3md');
      material.set('Color', side < 0 ? [0.1, 0.5, 1, 1] : [1, 0.45, 0.08, 1]).set('Banded', side > 0);
      engine.rootNode.attachChild(
        new Geometry('ring', mesh, material).move(2.5 * side, 0, 0).rotate(-0.6, -0.3 * side, 0),
      );
    }
    engine.viewPort.backgroundColor = [0.012, 0.014, 0.024, 1];
  },
} satisfies Example;
