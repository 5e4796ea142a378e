out vec4 color;
float first = gl_FragCoord.x;
float second = first * 2.0;
float neverRead = 1.0;
void main() {
  color = vec4(second);
}
