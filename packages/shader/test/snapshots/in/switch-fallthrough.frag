out vec4 color;
void main() {
  switch (int(gl_FragCoord.x)) {
    case 0:
    case 1:
      color.r = 1.0;
    case 2:
      color.g = 1.0;
      break;
    default:
      color.b = 1.0;
  }
}
