flat in int id;
centroid in vec2 inside;
noperspective in float linear;
out vec4 color;
void main() {
  color = vec4(id, inside, linear);
}
