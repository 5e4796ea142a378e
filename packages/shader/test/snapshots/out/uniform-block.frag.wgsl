diagnostic(off, derivative_uniformity);
struct Output {
  @location(0) color_out0: vec4f,
}

@group(0) @binding(0) var<uniform> Scene_: array<vec4u, 6>;

var<private> color_: vec4f;

fn Scene_turn_fn(index_: i32) -> vec2f {
  return bitcast<vec2f>(Scene_[index_ + 1].xy);
}

fn Scene_weights_fn(index_: i32) -> f32 {
  return bitcast<f32>(Scene_[index_ + 3].x);
}

fn Scene_light_power_fn() -> f32 {
  return bitcast<f32>(Scene_[5].w);
}

fn Scene_lit_fn() -> bool {
  return bool(Scene_[0].x);
}

fn main_() {
  color_ = vec4f(Scene_turn_fn(1), Scene_weights_fn(1), select(0.0, Scene_light_power_fn(), Scene_lit_fn()));
}

@fragment fn main() -> Output {
  var output: Output;
  main_();
  output.color_out0 = color_;
  return output;
}
