out vec4 color;
float twice(float value) { return 2.0 * value; }
vec3 twice(vec3 value) { return value + value; }
void main() {
  color = vec4(twice(gl_FragCoord.xyz), twice(gl_FragCoord.w));
}
