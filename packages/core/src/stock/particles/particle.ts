import { COLOR_OUTPUT } from '../snippets.js';

const STEM = 'Common/MatDefs/Misc/Particle';
const GPU_DEFINES = 'GPU_PARTICLES : ParticlePositions; SORTED_PARTICLES : ParticleOrder';

const technique = (name: string, defines: string): string => `Technique ${name} {
    VertexShader GLSL300 : ${STEM}.vert
    FragmentShader GLSL300 : ${STEM}.frag
    Defines { USE_TEXTURE : Texture; BOUND_DRAW_BUFFER : BoundDrawBuffer; ${GPU_DEFINES}; ${defines} }
    RenderState { Blend AlphaAdditive; DepthWrite Off; FaceCull Off }
  }`;

const definition = `MaterialDef Particle {
  MaterialParameters {
    Texture2D Texture
    Color GlowColor
    Texture2D GlowMap
    Int BoundDrawBuffer
    // An emitter that runs on the GPU supplies these.
    ShaderStorageBufferObject ParticlePositions
    ShaderStorageBufferObject ParticleVelocities
    ShaderStorageBufferObject ParticleOrder
    Vector4Array ParticleLook
    // jME's files set these, which have no effect here.
    Boolean PointSprite
    Float Quadratic
    Float Softness
    Texture2D DepthTexture
    Int NumSamplesDepth
  }
  ${technique('', '')}
  ${technique('Glow', 'GLOW_PASS; HAS_GLOWMAP : GlowMap; HAS_GLOWCOLOR : GlowColor')}
}`;

const vertex = /* glsl */ `// Spreads an emitter's instances into quads. On any other mesh their attributes are absent, and add nothing.
uniform mat4 g_WorldViewMatrix;
uniform mat4 g_ViewMatrix;
uniform mat4 g_ProjectionMatrix;
uniform vec3 g_WorldOrigin;

in vec3 inPosition;
in vec2 inTexCoord;
in vec4 inCorner; // x and y; what the quad faces: the camera (0), an axis (1) or its way (2); 0 in world space.
in vec3 inOrigin; // In world space, what the centres are measured from.

#ifdef GPU_PARTICLES
layout(std430) readonly buffer m_ParticlePositions { vec4 positions[]; };   // And the age.
layout(std430) readonly buffer m_ParticleVelocities { vec4 velocities[]; }; // And the life.
layout(std430) readonly buffer m_ParticleOrder { uint order[]; };
// The two colours; both sizes, the spin and the widest first angle; the normal, and whether an image is picked by chance;
// the sheet's columns and rows, the oldest particle's slot, and the number of slots.
uniform vec4 m_ParticleLook[5];
vec4 inColor, inCenter, inAxis;
vec2 inCell;

// Works out what the CPU would have put in the attributes. Returns whether the particle lives.
bool readParticle() {
  vec4 shape = m_ParticleLook[2], facing = m_ParticleLook[3];
  uvec4 counts = uvec4(m_ParticleLook[4]);
#ifdef SORTED_PARTICLES
  uint slot = order[gl_InstanceID];
#else
  uint slot = (counts.z + uint(gl_InstanceID)) % counts.w;
#endif
  vec4 position = positions[slot], velocity = velocities[slot];
  if (position.w >= velocity.w) return false;
  uint bits = (slot + 1u) * 0x9e3779b9u;
  bits = (bits ^ (bits >> 16)) * 0x85ebca6bu;
  bits = (bits ^ (bits >> 13)) * 0xc2b2ae35u;
  vec3 chance = vec3((uvec3(bits ^ (bits >> 16)) >> uvec3(0u, 10u, 20u)) & 1023u) / 1024.0;
  float share = position.w / velocity.w;
  uint images = counts.x * counts.y, image = min(uint(float(images) * mix(share, chance.z, facing.w)), images - 1u);
  inColor = mix(m_ParticleLook[0], m_ParticleLook[1], share);
  inCenter = vec4(position.xyz, mix(shape.x, shape.y, share));
  inAxis.xyz = inCorner.z == 2.0 ? velocity.xyz : facing.xyz;
  inAxis.w = shape.w * chance.x + shape.z * (1.6 * chance.y - 0.6) * position.w;
  inCell = vec2(image % counts.x, image / counts.x) / vec2(counts.xy);
  return true;
}
#else
in vec4 inColor;
in vec4 inCenter; // And half the side.
in vec4 inAxis;   // And the angle that the quad is turned by.
in vec2 inCell;
#endif

out vec2 texCoord;
out vec4 vertColor;

vec3 unitOr(vec3 v, vec3 fallback) {
  return dot(v, v) > 1e-12 ? normalize(v) : fallback;
}

void main() {
#ifdef GPU_PARTICLES
  gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
  if (!readParticle()) return;
#endif
  mat4 toView = inCorner.w == 0.0 ? g_ViewMatrix : g_WorldViewMatrix;
  vec3 right = vec3(1.0, 0.0, 0.0);
  vec3 normal = vec3(0.0, 0.0, 1.0);
  vec3 axis = mat3(toView) * inAxis.xyz;
  if (inCorner.z == 1.0) {
    normal = unitOr(axis, normal);
    right = unitOr(cross(cross(normal, toView[0].xyz), normal), unitOr(-toView[2].xyz, right));
  } else if (inCorner.z == 2.0) {
    right = unitOr(vec3(axis.xy, 0.0), right);
  }
  vec2 turn = vec2(cos(inAxis.w), sin(inAxis.w));
  vec2 offset = mat2(turn, -turn.y, turn.x) * inCorner.xy * inCenter.w * length(toView[0].xyz);
  vec4 position = toView * vec4((inCorner.w == 0.0 ? inOrigin - g_WorldOrigin : inPosition) + inCenter.xyz, 1.0);
  position.xyz += right * offset.x + cross(normal, right) * offset.y;
  gl_Position = g_ProjectionMatrix * position;
  texCoord = inTexCoord + inCell;
  vertColor = inColor;
}`;

const fragment = /* glsl */ `uniform sampler2D m_Texture;
uniform sampler2D m_GlowMap;
uniform vec4 m_GlowColor;

in vec2 texCoord;
in vec4 vertColor;

${COLOR_OUTPUT}

void main() {
  color = vertColor;
#ifdef USE_TEXTURE
  color *= texture(m_Texture, texCoord);
#endif
#ifdef GLOW_PASS
  #ifdef HAS_GLOWMAP
  color.rgb = texture(m_GlowMap, texCoord).rgb;
  #endif
  #if defined(HAS_GLOWCOLOR) || !defined(HAS_GLOWMAP)
  color.rgb *= m_GlowColor.rgb;
  #endif
#endif
}`;

export const files: Readonly<Record<string, string>> = {
  [`${STEM}.j3md`]: definition,
  [`${STEM}.vert`]: vertex,
  [`${STEM}.frag`]: fragment,
};
