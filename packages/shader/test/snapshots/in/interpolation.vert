flat out int id;
centroid out vec2 inside;
noperspective out float linear;
void main() {
  id = gl_VertexID + gl_InstanceID;
  inside = vec2(1.0);
  linear = 0.5;
  gl_Position = vec4(0.0, 0.0, 0.0, 2.0);
}
