export const STOCK = 'Common/MatDefs/ShaderNodes';

/** A definition whose parameters are on line 2, whose vertex nodes start on line 7 and fragment nodes on the next. */
export function material({ parameters = '', vertex = '', fragment = '', technique = '' }) {
  return `MaterialDef Test {
    MaterialParameters { Color Tint; Float Level; Boolean Night; Texture2D Map; ${parameters} }
    Technique { WorldParameters { WorldViewProjectionMatrix; Time }; ${technique}
      VertexShaderNodes { ShaderNode Vert { Definition : CommonVert : ${STOCK}/Common/CommonVert.j3sn
        InputMappings { modelPosition = Global.position.xyz; worldViewProjectionMatrix = WorldParam.WorldViewProjectionMatrix }
        InputMappings { texCoord1 = Attr.inTexCoord }; OutputMappings { Global.position = projPosition } }
        ${vertex} }
      FragmentShaderNodes { ${fragment}
      }
    }
  }`;
}

/** One line. `definition` is `Name : path`. */
export function node(name, definition, inputs = '', outputs = '', more = '') {
  return `ShaderNode ${name} { Definition : ${definition}; ${more}; InputMappings { ${inputs} }; OutputMappings { ${outputs} } }`;
}

export function j3sn(name, inputs, outputs, type = 'Fragment') {
  return `ShaderNodeDefinitions { ShaderNodeDefinition ${name} {
    Type : ${type}; Shader GLSL100 : ${name}.glsl
    Input { ${inputs} }
    Output { ${outputs} } } }`;
}
