out vec4 color;
void main() {
  int n = int(gl_FragCoord.x);
  color = vec4(mod(gl_FragCoord.xy, -3.0), n % 3, n << 2 | n >> n & 1);
}
