diagnostic(off, derivative_uniformity);
struct Output {
  @location(0) color_out0: vec4f,
}

@group(0) @binding(0) var<storage> Items_: array<vec4u>;

var<private> color_: vec4f;

fn Items_items_place_fn(index_: i32) -> vec3f {
  return bitcast<vec3f>(Items_[index_].xyz);
}

fn Items_items_kind_fn(index_: i32) -> u32 {
  return Items_[index_].w;
}

fn main_() {
  let last_ = ((i32(arrayLength(&Items_) * 16) - 0) / 16) - 1;
  color_ = vec4f(Items_items_place_fn(last_), f32(Items_items_kind_fn(0)));
}

@fragment fn main() -> Output {
  var output: Output;
  main_();
  output.color_out0 = color_;
  return output;
}
