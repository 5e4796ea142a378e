uniform sampler2DArray layers;
uniform sampler2DShadow shadow;
uniform usampler2D ids;
out vec4 color;
void main() {
  color = textureLod(layers, vec3(0.5, 0.5, 2.0), 1.0);
  color.g = textureProj(shadow, vec4(1.0, 1.0, 0.5, 2.0));
  color.b = float(texelFetch(ids, textureSize(ids, 0) - 1, 0).r);
}
