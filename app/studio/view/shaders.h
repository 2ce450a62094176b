#pragma once

// The renderer's shaders, in GLSL 3.30. Colours are sRGB, and lengths on the screen are in device pixels.
namespace soapwire::studio::shaders {

inline constexpr const char* sky_vertex = R"(#version 330 core
out float height;
void main() {
    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1);
    height = corner.y;
    gl_Position = vec4(2.0 * corner - 1.0, 1.0, 1.0);
})";

inline constexpr const char* sky_fragment = R"(#version 330 core
uniform vec4 top, bottom;
in float height;
out vec4 colour;
void main() { colour = mix(bottom, top, height); })";

inline constexpr const char* surface_vertex = R"(#version 330 core
uniform mat4 view, projection;
uniform mat3 turn;
uniform vec4 cut;
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
out vec3 facing;
void main() {
    vec4 seen = view * vec4(position, 1.0);
    facing = turn * normal;
    gl_ClipDistance[0] = dot(cut, seen);
    gl_Position = projection * seen;
})";

// A key light from the upper left, a weak fill from the lower right and a sheen, all fixed to the eye.
inline constexpr const char* surface_fragment = R"(#version 330 core
uniform vec4 front, back;
in vec3 facing;
out vec4 colour;
void main() {
    vec3 normal = normalize(gl_FrontFacing ? facing : -facing);
    vec4 paint = gl_FrontFacing ? front : back;
    float key = max(dot(normal, vec3(-0.42, 0.62, 0.66)), 0.0);
    float fill = max(dot(normal, vec3(0.80, -0.20, 0.56)), 0.0);
    float sheen = max(dot(normal, vec3(-0.23, 0.34, 0.91)), 0.0);
    sheen *= sheen; sheen *= sheen; sheen *= sheen; sheen *= sheen; sheen *= sheen;
    colour = vec4(paint.rgb * sqrt(0.13 + 0.72 * key * key + 0.10 * key + 0.17 * fill) + 0.07 * sheen, paint.a);
})";

// `lift` brings a curve nearer along the line of sight, so that the surface it lies in does not hide it.
inline constexpr const char* line_vertex = R"(#version 330 core
uniform mat4 view, projection;
uniform vec4 cut;
uniform float lift, scale, opacity;
layout(location = 0) in vec3 position;
layout(location = 1) in vec4 paint;
layout(location = 2) in float width;
out End { vec4 paint; float radius; } end;
void main() {
    vec4 seen = view * vec4(position, 1.0);
    end.paint = vec4(paint.rgb, paint.a * opacity * (dot(cut, seen) < 0.0 ? 0.3 : 1.0));
    end.radius = 0.5 * width * scale;
    bool is_flat = projection[3][3] != 0.0;
    seen.xyz += is_flat ? vec3(0.0, 0.0, lift) : -normalize(seen.xyz) * min(lift, 0.5 * length(seen.xyz));
    gl_Position = projection * seen;
})";

// Each segment becomes the rectangle around a capsule. One with no length is a dot.
inline constexpr const char* line_geometry = R"(#version 330 core
layout(lines) in;
layout(triangle_strip, max_vertices = 4) out;
uniform vec2 half_screen;
in End { vec4 paint; float radius; } ends[];
noperspective out vec4 paint;
noperspective out vec2 place;
flat out vec2 capsule;
void main() {
    vec4 a = gl_in[0].gl_Position;
    vec4 b = gl_in[1].gl_Position;
    float near_a = a.z + a.w;
    float near_b = b.z + b.w;
    if (near_a < 0.0 && near_b < 0.0) return;
    if (near_a < 0.0) a = mix(a, b, near_a / (near_a - near_b));
    if (near_b < 0.0) b = mix(b, gl_in[0].gl_Position, near_b / (near_b - near_a));
    vec3 points[2] = vec3[2](a.xyz / a.w, b.xyz / b.w);
    vec2 chord = (points[1].xy - points[0].xy) * half_screen;
    float span = length(chord);
    vec2 along = span > 0.001 ? chord / span : vec2(1.0, 0.0);
    float reach = ends[0].radius + 1.0;
    for (int corner = 0; corner < 4; ++corner) {
        int i = corner >> 1;
        vec2 offset = reach * vec2(2 * i - 1, 2 * (corner & 1) - 1);
        paint = i == 0 ? ends[0].paint : ends[1].paint;
        place = offset + vec2(i * span, 0.0);
        capsule = vec2(span, ends[0].radius);
        vec2 aside = offset.x * along + offset.y * vec2(-along.y, along.x);
        gl_Position = vec4(points[i].xy + aside / half_screen, points[i].z, 1.0);
        EmitVertex();
    }
})";

inline constexpr const char* line_fragment = R"(#version 330 core
noperspective in vec4 paint;
noperspective in vec2 place;
flat in vec2 capsule;
out vec4 colour;
void main() {
    float beyond = place.x - clamp(place.x, 0.0, capsule.x);
    // Faint segments end square, since their round caps would show where they overlap.
    if (paint.a < 0.95 && capsule.x > 0.001 && beyond != 0.0) discard;
    colour = vec4(paint.rgb, paint.a * clamp(capsule.y + 0.5 - length(vec2(beyond, place.y)), 0.0, 1.0));
})";

inline constexpr const char* slice_vertex = R"(#version 330 core
uniform mat4 view, projection;
out vec2 place;
void main() {
    place = vec2(gl_VertexID & 1, gl_VertexID >> 1);
    gl_Position = projection * view * vec4(place, 0.0, 1.0);
})";

// Outside, where the value is low, the plane lets what is behind it show a little.
inline constexpr const char* slice_fragment = R"(#version 330 core
uniform sampler2D values, ramp;
uniform vec2 range;
in vec2 place;
out vec4 colour;
void main() {
    float value = texture(values, place.yx).r;
    float contour = 1.0 - clamp(abs(value - 0.5) / (fwidth(value) + 1e-6), 0.0, 1.0);
    vec3 paint = texture(ramp, vec2((value - range.x) / (range.y - range.x), 0.5)).rgb;
    colour = vec4(mix(paint, vec3(1.0), contour), min(0.8 + abs(value), 1.0));
})";

inline constexpr const char* image_fragment = R"(#version 330 core
uniform sampler2D picture;
in vec2 place;
out vec4 colour;
void main() { colour = texture(picture, place) * vec4(1.0, 1.0, 1.0, 0.45); })";

}  // namespace soapwire::studio::shaders
