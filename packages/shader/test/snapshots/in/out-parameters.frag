out vec4 color;
void split(inout float value, out float rest) {
  rest = fract(value);
  value -= rest;
}
void main() {
  float whole = gl_FragCoord.x;
  split(whole, color.y);
  color.x = whole;
}
