out vec4 color;
void main() {
  int i = int(gl_FragCoord.x);
  int sum = i++ + ++i;
  bool both = sum > 2 && i-- > 0;
  color = vec4(both ? i += 2 : sum);
}
