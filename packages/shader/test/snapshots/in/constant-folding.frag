out vec4 color;
const int COUNT = 2 * 3;
const float ROOT = sqrt(16.0);
void main() {
  float values[COUNT];
  values[COUNT - 1] = ROOT;
  color = vec4(values[5], 7 / 2, 0xffffffffu, -2147483648);
}
