out vec4 color;
void main() {
  color = gl_FragCoord;
  color.zx = color.xy;
  color.yw *= 2.0;
}
