diagnostic(off, derivative_uniformity);
struct Input {
  @builtin(position) position: vec4f,
  @builtin(front_facing) front_facing: bool,
}
struct Output {
  @location(0) color_out0: vec4f,
  @builtin(frag_depth) frag_depth: f32,
}

var<private> glFrontFacing_: bool;
var<private> glFragDepth_: f32;
var<private> glFragCoord_: vec4f;
var<private> color_: vec4f;

fn main_() {
  if (!glFrontFacing_) {
    discard;
  }
  glFragDepth_ = glFragCoord_.z * 0.5;
  color_ = vec4f(glFragCoord_.xy, dpdx(glFragCoord_.x), dpdy(glFragCoord_.y));
}

@fragment fn main(input: Input) -> Output {
  var output: Output;
  glFrontFacing_ = input.front_facing;
  glFragCoord_ = input.position;
  main_();
  output.color_out0 = color_;
  output.frag_depth = glFragDepth_;
  return output;
}
