out vec4 color;
void main() {
  int whole = int(gl_FragCoord.x);
  uint count = whole;
  float half_ = whole / 2;
  vec2 pair = ivec2(whole, 1);
  color = vec4(pair * 2, half_, count + 0.5f);
}
