import { MaterialDef } from '@engine/core';
import { MARK_GLSL, MARK_PARAMETERS } from './mark-geometry.js';

/** How two segments meet. A `Miter` that would pass the `miterLimit` is a `Bevel`. */
export type LineJoin = 'Round' | 'Miter' | 'Bevel';
/** How a line, and each of its dashes, ends: at its point, or half its width beyond. */
export type LineCap = 'Butt' | 'Round' | 'Square';
export const JOINS: readonly LineJoin[] = ['Round', 'Miter', 'Bevel'];
export const CAPS: readonly LineCap[] = ['Butt', 'Round', 'Square'];

/*
 * Each segment is a quad on the screen, a little larger than the line, and the fragment shader works out how much of a
 * pixel the line covers. Quads overlap at a join, so each also knows its two neighbours, and leaves a pixel to the one
 * that is nearest. That one draws all three, and so every pixel of a join is blended once.
 *
 * An opaque line writes depth, so its faint edge would cut a gap into any part that is behind it and comes later. It is
 * therefore drawn in two rounds: all of its solid middle, and then its edges.
 */
const shared = /* glsl */ `uniform int m_Join;
uniform int m_Cap;
uniform float m_MiterLimit;

const int ROUND_JOIN = ${JOINS.indexOf('Round')}, MITER_JOIN = ${JOINS.indexOf('Miter')};
const int BUTT_CAP = ${CAPS.indexOf('Butt')}, ROUND_CAP = ${CAPS.indexOf('Round')};
// What an end of a segment is. One that the view has cut gets no cap.
const float CAPPED = 0.0, JOINED = 1.0, CUT = 2.0;

// Each is a place in pixels and half the width there. Then come 1 / w for the segment's own ends, and the kind of
// end for its neighbours' far ones.
flat varying vec4 start, end, before, after;
flat varying vec4 startColor, endColor;
// How far along the line its ends are, in the units of the dashes.
flat varying vec2 travelled;
// The least coverage that this round draws, and the least that it does not.
flat varying vec2 drawn;

vec2 heading(vec2 from, vec2 to) { return distance(from, to) > 1e-4 ? normalize(to - from) : vec2(1.0, 0.0); }
float cosineOfHalfTurn(vec2 first, vec2 second) { return sqrt(max(0.5 + 0.5 * dot(first, second), 0.0)); }
bool isMitered(float cosine) { return m_Join == MITER_JOIN && cosine * m_MiterLimit >= 1.0; }
`;

const vertex = /* glsl */ `${MARK_GLSL}${shared}
uniform mat4 g_WorldViewMatrix;
uniform int m_DashUnits;
uniform vec3 m_Least, m_Greatest;
uniform bool m_Translucent;

// Room for a smooth edge, and for every sample of the pixels that it touches.
const float MARGIN = 1.25;
const float FAINT = 0.0207, SOLID = 0.9371;

uvec4 pointAt(int index) { return texelFetch(m_Points, placeInTable(2 * index), 0); }

// Narrows a range of the segment to where a distance from a plane, given at both ends, is positive.
vec2 cut(vec2 range, float from, float to) {
  if (from < 0.0 && to < 0.0) return vec2(1.0, 0.0);
  if (from < 0.0) range.x = max(range.x, from / (from - to));
  if (to < 0.0) range.y = min(range.y, from / (from - to));
  return range;
}

// The part of a segment that can show. What is behind the near plane has no place on the screen, and what is far off to
// a side has none that floats could hold to a pixel.
vec2 visibleRange(vec4 from, vec4 to) {
  float reach = m_Size * (m_Join == MITER_JOIN ? max(m_MiterLimit, 1.0) : 1.0);
  vec2 slope = 1.0 + 2.0 * ((m_Units == WORLD ? 0.0 : reach) + 4.0) / g_Resolution;
  vec2 slack = m_Units == WORLD ? 2.0 * reach * pixelsPerUnit(1.0) / g_Resolution : vec2(0.0);
  vec4 first = (slope * from.w + slack).xyxy + vec4(from.xy, -from.xy);
  vec4 second = (slope * to.w + slack).xyxy + vec4(to.xy, -to.xy);
  vec2 range = cut(cut(vec2(0.0, 1.0), from.z + from.w, to.z + to.w), from.w - 1e-7, to.w - 1e-7);
  return cut(cut(cut(cut(range, first.x, second.x), first.y, second.y), first.z, second.z), first.w, second.w);
}

// Exact at both ends, so that neighbours agree on the point that they share.
vec4 between(vec4 from, vec4 to, float share) {
  vec4 clip = share <= 0.0 ? from : share >= 1.0 ? to : mix(from, to, share);
  return vec4(clip.xyz, max(clip.w, 1e-7));
}

float halfWidthAt(vec4 clip) { return 0.5 * m_Size * (m_Units == WORLD ? pixelsPerUnit(clip.w) : 1.0); }
// A line under a pixel wide is drawn a pixel wide, and fainter.
vec3 onScreen(vec4 clip) { return vec3(toPixels(clip), max(halfWidthAt(clip), 0.5)); }
vec4 faded(vec4 color, vec4 clip) { return m_Color * vec4(color.rgb, color.a * min(2.0 * halfWidthAt(clip), 1.0)); }

// How far the drawing reaches past an end, in half widths.
float overhang(vec4 neighbour, vec2 first, vec2 second) {
  float cosine = cosineOfHalfTurn(first, second);
  return neighbour.w == JOINED && isMitered(cosine) ? max(sqrt(1.0 - min(cosine * cosine, 1.0)) / cosine, 1.0) : 1.0;
}

// One number for the whole line, or its dashes would not meet.
float dashScale() {
  mat4 m = g_WorldViewMatrix;
  float scale = max(length(m[0].xyz), max(length(m[1].xyz), length(m[2].xyz)));
  if (m_DashUnits == WORLD) return scale;
  vec4 middle = m * vec4(0.5 * (m_Least + m_Greatest), 1.0);
  float beside = 0.5 * abs(g_ProjectionMatrix[2].w) * length(middle.xyz);
  return scale * pixelsPerUnit(max(abs((g_ProjectionMatrix * middle).w), beside + 1e-7));
}

void main() {
  gl_Position = HIDDEN;
  int index = markIndex();
  bool hasOneRound = m_Translucent || m_Units != WORLD && m_Size <= 1.0;
  bool isFirstRound = gl_InstanceID < instancesInRound();
  if (index >= m_Count || hasOneRound && !isFirstRound) return;
  drawn = hasOneRound ? vec2(FAINT, 2.0) : isFirstRound ? vec2(SOLID, 2.0) : vec2(FAINT, SOLID);
  uvec4 links = texelFetch(m_Points, placeInTable(2 * index + 1), 0);
  ivec3 others = ivec3(links.yzw);
  if (others.y < 0) return;
  uvec4 first = pointAt(index);
  uvec4 second = pointAt(others.y);
  vec4 from = toClip(first);
  vec4 to = toClip(second);
  vec2 range = visibleRange(from, to);
  if (range.x >= range.y) return;

  vec4 startClip = between(from, to, range.x);
  vec4 endClip = between(from, to, range.y);
  start = vec4(onScreen(startClip), 1.0 / startClip.w);
  end = vec4(onScreen(endClip), 1.0 / endClip.w);
  before = vec4(start.xyz, range.x > 0.0 ? CUT : CAPPED);
  after = vec4(end.xyz, range.y < 1.0 ? CUT : CAPPED);
  if (others.x >= 0 && range.x <= 0.0) {
    vec4 other = toClip(pointAt(others.x));
    before = vec4(onScreen(between(other, from, visibleRange(other, from).x)), JOINED);
  }
  if (others.z >= 0 && range.y >= 1.0) {
    vec4 other = toClip(pointAt(others.z));
    after = vec4(onScreen(between(to, other, visibleRange(to, other).y)), JOINED);
  }
  vec4 fromColor = toLinear(unpackBytes(first.w));
  vec4 toColor = toLinear(unpackBytes(second.w));
  startColor = faded(mix(fromColor, toColor, range.x), startClip);
  endColor = faded(mix(fromColor, toColor, range.y), endClip);
  float stretch = distance(uintBitsToFloat(first.xyz), uintBitsToFloat(second.xyz));
  travelled = (uintBitsToFloat(links.x) + range * stretch) * dashScale();

  vec2 corner = quadCorner();
  bool atEnd = corner.x > 0.0;
  vec2 along = heading(start.xy, end.xy);
  float past = atEnd
    ? overhang(after, along, heading(end.xy, after.xy))
    : overhang(before, heading(before.xy, start.xy), along);
  vec3 here = atEnd ? end.xyz : start.xyz;
  // A line in world units tapers, and seen end on its near end hides the rest.
  float taper = abs(end.z - start.z) / max(distance(start.xy, end.xy), 1e-4);
  float radius = taper > 0.5 ? max(start.z, end.z) : here.z;
  float aside = radius * (taper > 0.5 ? 1.0 : 1.0 + 2.0 * taper * past);
  vec2 pixel = here.xy + corner.x * along * (radius * past + MARGIN) + corner.y * vec2(-along.y, along.x) * (aside + MARGIN);

  // Drawn at the depth of a tube's near side, a line that lies on a surface does not sink into it.
  vec2 zw = atEnd ? endClip.zw : startClip.zw;
  vec2 nearer = g_ProjectionMatrix[2].zw;
  float room = max(zw.x + zw.y, 0.0) / max(-nearer.x - nearer.y, 1e-20);
  zw += nearer * min((here.z + MARGIN) / pixelsPerUnit(zw.y), 0.5 * room);
  gl_Position = fromPixels(pixel, vec2(max(zw.x, -0.999999 * zw.y), zw.y));
}`;

const fragment = /* glsl */ `${shared}
uniform vec4 g_ViewPort;
uniform vec4 m_Dash;
uniform float m_DashOffset;

out vec4 color;

const float OUTSIDE = 1e9;

// Where the pixel lies with respect to a segment. Distances are in pixels.
struct Piece {
  vec2 along;
  float pastStart, pastEnd, aside;
  // The share of the segment that leads up to the nearest point, and half the width there.
  float share, radius;
  // From the edge of the segment with round ends.
  float gap;
};

Piece measure(vec2 pixel, vec3 from, vec3 to) {
  Piece piece;
  piece.along = heading(from.xy, to.xy);
  piece.pastStart = dot(pixel - from.xy, piece.along);
  piece.pastEnd = dot(pixel - to.xy, piece.along);
  piece.aside = abs(dot(pixel - from.xy, vec2(-piece.along.y, piece.along.x)));
  piece.share = clamp(piece.pastStart / max(distance(from.xy, to.xy), 1e-4), 0.0, 1.0);
  piece.radius = mix(from.z, to.z, piece.share);
  float ends = min(distance(pixel, from.xy) - from.z, distance(pixel, to.xy) - to.z);
  piece.gap = min(distance(pixel, mix(from.xy, to.xy, piece.share)) - piece.radius, ends);
  return piece;
}

// Both segments ask this, and must get the same answer. So no threshold is a number that a pixel's centre often meets.
bool secondDraws(Piece first, Piece second) {
  float lead = first.gap - second.gap;
  return abs(lead) > 0.0317 ? lead > 0.0 : first.pastEnd + second.pastStart > 0.0123;
}

// These three give the distance from the edge of a part of the line, which is negative inside.
float fromBody(Piece piece) {
  return piece.pastStart >= -1e-3 && piece.pastEnd <= 1e-3 ? piece.aside - piece.radius : OUTSIDE;
}

float fromJoin(Piece first, Piece second, vec2 offset, float radius) {
  if (first.pastEnd < 0.0 || second.pastStart > 0.0) return OUTSIDE;
  if (m_Join == ROUND_JOIN) return length(offset) - radius;
  float miter = max(first.aside, second.aside) - radius;
  float cosine = cosineOfHalfTurn(first.along, second.along);
  if (isMitered(cosine) || cosine > 0.9999) return miter;
  return max(miter, dot(offset, normalize(first.along - second.along)) - radius * cosine);
}

float fromCap(int cap, float beyond, float aside, float radius) {
  if (cap == ROUND_CAP) return length(vec2(max(beyond, 0.0), aside)) - radius;
  return max(aside - radius, cap == BUTT_CAP ? beyond : beyond - radius);
}

// How far a place along the line is from the nearest dash, which is negative within one.
float beyondDash(float place, float period) {
  place = mod(place, period);
  float first = max(-place, place - m_Dash.x);
  float third = m_Dash.x + m_Dash.y;
  float second = third < period ? max(third - place, place - third - m_Dash.z) : OUTSIDE;
  return min(min(first, second), period - place);
}

void main() {
  vec2 pixel = gl_FragCoord.xy - g_ViewPort.xy;
  Piece own = measure(pixel, start.xyz, end.xyz);
  float span = distance(start.xy, end.xy);
  float edge = own.aside - own.radius;
  if (before.w == JOINED && own.pastStart < -1e-3 || after.w == JOINED && own.pastEnd > 1e-3) edge = OUTSIDE;
  if (before.w != JOINED) edge = max(edge, fromCap(before.w == CUT ? BUTT_CAP : m_Cap, -own.pastStart, own.aside, own.radius));
  if (after.w != JOINED) edge = max(edge, fromCap(after.w == CUT ? BUTT_CAP : m_Cap, own.pastEnd, own.aside, own.radius));
  if (abs(end.z - start.z) > 0.5 * span && before.w != CUT && after.w != CUT) edge = min(edge, own.gap);
  if (before.w == JOINED) {
    Piece other = measure(pixel, before.xyz, start.xyz);
    if (!secondDraws(other, own)) discard;
    edge = min(edge, min(fromBody(other), fromJoin(other, own, pixel - start.xy, start.z)));
  }
  if (after.w == JOINED) {
    Piece other = measure(pixel, end.xyz, after.xyz);
    if (secondDraws(own, other)) discard;
    edge = min(edge, min(fromBody(other), fromJoin(own, other, pixel - end.xy, end.z)));
  }

  // Colours and dashes are spread evenly in the world, and so not on the screen.
  float inverseW = mix(start.w, end.w, own.share);
  float share = own.share * end.w / inverseW;
  float coverage = clamp(0.5 - edge, 0.0, 1.0);
  float period = dot(m_Dash, vec4(1.0));
  if (period > 0.0) {
    float pixelsPerStep = span * inverseW * inverseW / (start.w * end.w * max(travelled.y - travelled.x, 1e-20));
    float beyond = beyondDash(mix(travelled.x, travelled.y, share) + m_DashOffset, period) * pixelsPerStep;
    float dashed = clamp(0.5 - max(edge, fromCap(m_Cap, beyond, max(edge + own.radius, 0.0), own.radius)), 0.0, 1.0);
    // Dashes too fine for the pixels would shimmer, so they blur into their average.
    float average = m_Cap == BUTT_CAP ? (m_Dash.x + m_Dash.z) / period : 1.0;
    coverage = mix(coverage * average, dashed, smoothstep(1.5, 3.0, period * pixelsPerStep));
  }
  color = mix(startColor, endColor, share);
  color.a *= coverage;
  if (color.a < 0.002 || coverage < drawn.x || coverage >= drawn.y) discard;
}`;

let definition: MaterialDef | undefined;

export function lineDefinition(): MaterialDef {
  definition ??= MaterialDef.define({
    name: 'Polyline',
    parameters: {
      ...MARK_PARAMETERS,
      Mode: 'Int',
      Join: 'Int',
      Cap: 'Int',
      MiterLimit: 'Float',
      Dash: 'Vector4',
      DashUnits: 'Int',
      DashOffset: 'Float',
    },
    linear: ['Points'],
    renderState: { blend: 'Alpha', faceCull: 'Off' },
    vertex,
    fragment,
  }) as MaterialDef;
  return definition;
}
