import { FULL_SCREEN_VERTEX, MaterialDef } from '@engine/core';
import { BLOCK } from './stillness.js';

/** For how many frames a block must be still before its history is trusted. */
export const SETTLING_FRAMES = 4;

/**
 * Adds a jittered frame to the history. Beside the colour, it notes for each pixel the weight of the samples so far, the
 * distance of the surface, and how fast that moves by itself.
 */
export const RESOLVE = /* @__PURE__ */ MaterialDef.define({
  name: 'TemporalResolve',
  parameters: {
    Texture: 'Texture2D',
    History: 'Texture2D',
    Notes: 'Texture2D',
    Stillness: 'Texture2D',
    Jitter: 'Vector2',
    ToLastFrame: 'Matrix4',
    DoneAfter: 'Float',
  },
  vertex: FULL_SCREEN_VERTEX,
  fragment: /* glsl */ `
    uniform sampler2D m_Texture, m_History, m_Notes, m_Stillness, g_Depth, g_Velocity;
    uniform vec2 m_Jitter, g_Resolution;
    uniform mat4 m_ToLastFrame, g_ProjectionMatrixInverse;
    uniform float m_DoneAfter;
    in vec2 texCoord;
    layout(location = 0) out vec4 color;
    layout(location = 1) out vec4 notes;

    // Light above 1 is squeezed below 2, or one bright sample would outweigh all others. Then it is luma and chroma.
    vec4 encode(vec4 c) {
      c = clamp(c, 0.0, 65504.0);
      float share = 1.0 / max(max(c.r, c.g), max(c.b, 1.0)), magenta = 0.5 * (c.r + c.b);
      return vec4(vec3(c.g + magenta, c.r - c.b, c.g - magenta) * (1.0 - 0.5 * share) * share, c.a);
    }

    vec4 decode(vec4 c) {
      vec3 rgb = max(mat3(1.0, 1.0, 1.0, 1.0, 0.0, -1.0, -1.0, 1.0, -1.0) * c.xyz, 0.0);
      float peak = max(max(rgb.r, rgb.g), max(rgb.b, 1.0));
      return vec4(rgb / (peak * max(2.0 - peak, 1e-4)), c.a);
    }

    // Catmull-Rom without its corners. Bilinear filtering would blur a little more in each frame of motion.
    vec4 historyAt(vec2 uv) {
      vec2 place = uv * g_Resolution;
      vec2 base = floor(place - 0.5) + 0.5, f = place - base;
      vec2 before = -0.5 * f * (1.0 - f) * (1.0 - f), after = -0.5 * f * f * (1.0 - f), middle = 1.0 - before - after;
      vec2 inner = (base + f * (0.5 + f * (2.0 - 1.5 * f)) / middle) / g_Resolution;
      vec2 low = (base - 1.0) / g_Resolution, high = (base + 2.0) / g_Resolution;
      vec4 arms = vec4(before.x, after.x, before.y, after.y) * middle.yyxx;
      vec4 total = textureLod(m_History, inner, 0.0) * middle.x * middle.y
        + textureLod(m_History, vec2(low.x, inner.y), 0.0) * arms.x + textureLod(m_History, vec2(high.x, inner.y), 0.0) * arms.y
        + textureLod(m_History, vec2(inner.x, low.y), 0.0) * arms.z + textureLod(m_History, vec2(inner.x, high.y), 0.0) * arms.w;
      return total / (middle.x * middle.y + dot(arms, vec4(1.0)));
    }

    float rangeOf(float depth) {
      vec4 seen = g_ProjectionMatrixInverse * vec4(0.0, 0.0, 2.0 * depth - 1.0, 1.0);
      return min(abs(seen.z) / max(seen.w, 1e-9), 6e4);
    }

    void keepNearer(ivec2 at, inout ivec2 nearest, inout float depth) {
      float other = texelFetch(g_Depth, at, 0).r;
      nearest = other < depth ? at : nearest;
      depth = min(other, depth);
    }

    // Of the nine nearest samples.
    vec4 least, most, sum, squares;

    void note(ivec2 at) {
      vec4 tap = encode(texelFetch(m_Texture, at, 0));
      least = min(least, tap);
      most = max(most, tap);
      sum += tap;
      squares += tap * tap;
    }

    void main() {
      ivec2 pixel = ivec2(gl_FragCoord.xy), last = textureSize(m_Texture, 0) - 1;
      vec2 size = vec2(last + 1), scale = size / g_Resolution;
      vec2 place = texCoord * size + m_Jitter;
      ivec2 centre = clamp(ivec2(place), ivec2(0), last);

      // An edge moves with what is in front.
      ivec2 nearest = centre;
      float depth = texelFetch(g_Depth, centre, 0).r, range = rangeOf(depth);
      ivec2 low = max(centre - 1, 0), high = min(centre + 1, last);
      keepNearer(low, nearest, depth);
      keepNearer(high, nearest, depth);
      keepNearer(ivec2(low.x, high.y), nearest, depth);
      keepNearer(ivec2(high.x, low.y), nearest, depth);
      vec4 clip = vec4(2.0 * vec3((vec2(nearest) + 0.5 - m_Jitter) / size, depth) - 1.0, 1.0);
      vec4 then = m_ToLastFrame * clip;
      vec2 byCamera = 0.5 * (clip.xy - then.xy / max(then.w, 1e-6));
      vec2 velocity = depth < 1.0 ? texelFetch(g_Velocity, nearest, 0).xy : byCamera;
      float speed = length(velocity * g_Resolution), ownSpeed = min(length((velocity - byCamera) * g_Resolution), 1e4);

      // The sample counts if it falls in this pixel. When upscaling, that border is soft.
      vec2 away = abs(vec2(centre) + 0.5 - place) / scale;
      vec2 within = clamp(0.5 + (0.5 - away) / (1.001 - scale), 0.0, 1.0);
      float weight = within.x * within.y, usualWeight = scale.x * scale.y;
      vec4 fresh = encode(texelFetch(m_Texture, centre, 0));

      float stillFor = speed < 0.01 ? texelFetch(m_Stillness, centre / ${BLOCK}, 0).a : 0.0;
      if (stillFor > ${SETTLING_FRAMES}.0) {
        // Nothing can be stale here, so this is a plain mean. After whole cycles of the jitter it is done, and stays.
        color = texelFetch(m_History, pixel, 0);
        float held = texelFetch(m_Notes, pixel, 0).x;
        if (stillFor == ${SETTLING_FRAMES + 1}.0) held = min(held, 4.0 * usualWeight);
        if (stillFor > m_DoneAfter) weight = 0.0;
        if (weight > 0.0) color = decode(mix(encode(color), fresh, weight / (held + weight)));
        notes = vec4(held + weight, range, 0.0, 1.0);
        return;
      }

      least = most = sum = fresh;
      squares = fresh * fresh;
      note(low); note(ivec2(centre.x, low.y)); note(ivec2(high.x, low.y));
      note(ivec2(low.x, centre.y)); note(ivec2(high.x, centre.y));
      note(ivec2(low.x, high.y)); note(ivec2(centre.x, high.y)); note(high);

      vec2 from = texCoord - velocity;
      vec4 past = texelFetch(m_Notes, clamp(ivec2(from * g_Resolution), ivec2(0), ivec2(g_Resolution) - 1), 0);
      // The history shows something else if that moved otherwise, or was in front of all that is around here now.
      float trust = 1.0 - smoothstep(0.3, 0.6, abs(ownSpeed - past.z) / (max(ownSpeed, past.z) + 0.05 * speed + 1.0));
      if (past.y < 0.95 * min(rangeOf(depth) * then.w, 6e4) || from != clamp(from, 0.0, 1.0)) trust = 0.0;
      float haste = min(0.5 * speed, 1.0);
      float held = trust * min(past.x, mix(12.0, 7.0, haste) * max(usualWeight, 0.4));

      // A pixel beside an edge may hold some of what is in front, and must forget that when the edge has moved on.
      if (trust > 0.0 && past.y < 0.95 * range * then.w) range = rangeOf(depth);

      // What the neighbours do not show is gone.
      vec4 mean = sum / 9.0, spread = mix(2.0, 1.25, haste) * sqrt(max(squares / 9.0 - mean * mean, 0.0));
      vec4 history = min(max(encode(historyAt(from)), max(least, mean - spread)), min(most, mean + spread));
      // Where few samples fall in a pixel, those that miss its middle would leave teeth on edges. A mean is smoother.
      float sharpness = min(held, 1.0) * (usualWeight < 0.99 ? 0.2 : 1.0);
      if (sharpness < 1.0) fresh = encode(textureLod(m_Texture, mix(place, vec2(centre) + 0.5, sharpness) / size, 0.0));
      weight = mix(usualWeight, weight, min(1.2 * (1.0 - scale.x), 0.8));
      color = decode(mix(history, fresh, weight / (held + weight)));
      notes = vec4(held + weight, range, ownSpeed, 1.0);
    }`,
});
