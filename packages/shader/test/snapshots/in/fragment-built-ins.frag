out vec4 color;
void main() {
  if (!gl_FrontFacing) discard;
  gl_FragDepth = gl_FragCoord.z * 0.5;
  color = vec4(gl_FragCoord.xy, dFdx(gl_FragCoord.x), dFdy(gl_FragCoord.y));
}
