diagnostic(off, derivative_uniformity);
struct Output {
  @location(0) color_out0: vec4f,
  @location(2) id_out2: vec4u,
}

var<private> color_: vec3f;
var<private> id_: vec2u;

fn main_() {
  color_ = vec3f(0.5);
  id_ = vec2u(1u, 2u);
}

@fragment fn main() -> Output {
  var output: Output;
  main_();
  output.color_out0 = vec4f(color_, 1.0);
  output.id_out2 = vec4u(id_, vec2u(0u, 1u));
  return output;
}
