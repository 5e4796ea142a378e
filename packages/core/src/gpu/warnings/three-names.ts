/** Our names for the uniforms that three.js gives to every shader. */
export const THREE_UNIFORMS: ReadonlyMap<string, string> = new Map([
  ['modelMatrix', 'g_WorldMatrix'],
  ['modelViewMatrix', 'g_WorldViewMatrix'],
  ['viewMatrix', 'g_ViewMatrix'],
  ['projectionMatrix', 'g_ProjectionMatrix'],
  ['normalMatrix', 'g_NormalMatrix'],
  ['cameraPosition', 'g_CameraPosition'],
]);

/** And for its attributes. */
export const THREE_ATTRIBUTES: ReadonlyMap<string, string> = new Map([
  ['position', 'inPosition'],
  ['normal', 'inNormal'],
  ['tangent', 'inTangent'],
  ['uv', 'inTexCoord'],
  ['uv1', 'inTexCoord2'],
  ['uv2', 'inTexCoord3'],
  ['skinIndex', 'inBoneIndex'],
  ['skinWeight', 'inBoneWeight'],
]);
