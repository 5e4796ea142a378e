struct Item { vec3 place; uint kind; };
layout(std430) readonly buffer Items { Item items[]; };
out vec4 color;
void main() {
  int last = items.length() - 1;
  color = vec4(items[last].place, items[0].kind);
}
