out vec4 color;
float fn(float var) {
  var += 1.0;
  return var;
}
void main() {
  float let = gl_FragCoord.x;
  float f32 = let;
  {
    float let = let + 1.0;
    color = vec4(fn(let), f32, 0.0, 1.0);
  }
}
