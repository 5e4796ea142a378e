out vec4 color;
void main() {
  mat3 scale = mat3(gl_FragCoord.x);
  mat2 corner = mat2(scale) + 1.0;
  color = vec4(inverse(corner) * gl_FragCoord.xy, gl_FragCoord.xy * corner);
}
