diagnostic(off, derivative_uniformity);
struct Output {
  @location(0) color_out0: vec4f,
}

@group(0) @binding(0) var<storage> Table_: array<vec4u>;
@group(0) @binding(2) var<uniform> Choice_: array<vec4u, 1>;

var<private> color_: vec4f;

fn Choice_index_fn() -> i32 {
  return i32(Choice_[0].x);
}

fn Table_rows_2_fn(index_: i32) -> f32 {
  return bitcast<f32>(Table_[index_].z);
}

fn Table_rows_fn(index_: i32, index_1: i32) -> f32 {
  return bitcast<f32>(Table_[(index_ * 4 + index_1) >> 2u][(index_ * 4 + index_1) & 3]);
}

fn Table_rows_fn1(index_: i32) -> vec4f {
  return bitcast<vec4f>(Table_[index_]);
}

fn main_() {
  color_ = vec4f(Table_rows_2_fn(Choice_index_fn()), Table_rows_fn(Choice_index_fn() >> 2u, Choice_index_fn() & 3), Table_rows_fn1(Choice_index_fn()).xy);
}

@fragment fn main() -> Output {
  var output: Output;
  main_();
  output.color_out0 = color_;
  return output;
}
