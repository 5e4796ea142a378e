out vec4 color;
struct Span { float start; float end; };
void main() {
  Span spans[2] = Span[](Span(0.0, 1.0), Span(gl_FragCoord.x, 2.0));
  Span chosen = spans[int(gl_FragCoord.y)];
  color = vec4(chosen == spans[0], chosen.end, spans.length(), 1.0);
}
