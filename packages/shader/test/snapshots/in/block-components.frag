#version 300 es
layout(std430) readonly buffer Table { vec4 rows[]; };
layout(std140) uniform Choice { int index; };
out vec4 color;

// One component is read without the rest of its vector.
void main() {
  color = vec4(rows[index].z, rows[index >> 2][index & 3], rows[index].xy);
}
