out vec4 color;
void main() {
  int n = int(gl_FragCoord.x);
  for (int i = 0; i < n; i++) {
    if (i == 2) continue;
    color.r += 0.25;
  }
  while (n > 8) n /= 2;
  do {
    if (n == 3) continue;
    color.g += 0.25;
  } while (--n > 0);
}
