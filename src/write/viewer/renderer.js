/* Draws the scene with WebGL 2 in two calls, however many bodies it has. */
/* global vec */
/* exported createRenderer */

const VERTEX_SHADER = `#version 300 es
layout(location = 0) in vec3 point;
layout(location = 1) in uvec4 mark; // body, entry, feature, colour
uniform mat3 view;
uniform vec3 target, toClip;
uniform uvec2 choice;
uniform int oneColour; // or -1 for the mark's
out vec3 seen;
flat out vec3 colour, edgeColour;
flat out int isStriped;
void main() {
  uint rgb = oneColour < 0 ? mark.w : uint(oneColour);
  colour = vec3(rgb >> 16 & 255u, rgb >> 8 & 255u, rgb & 255u) / 255.0;
  if (mark.x == choice.x && (mark.y == choice.y || choice.y == 0u && oneColour >= 0)) colour = vec3(1.0, 0.68, 0.2);
  edgeColour = mark.w >> 24 != 0u ? colour : vec3(0.12, 0.16, 0.2);
  isStriped = int(mark.y == 0xffffffffu && oneColour < 0);
  seen = (point - target) * view;
  gl_Position = vec4(seen * toClip, 1.0);
  seen *= toClip.y;
}`;

const FRAGMENT_SHADER = `#version 300 es
precision highp float;
uniform bool drawsEdges;
in vec3 seen;
flat in vec3 colour, edgeColour;
flat in int isStriped;
out vec4 pixel;
void main() {
  vec3 normal = normalize(cross(dFdx(seen), dFdy(seen)));
  float light = 0.5 + 0.55 * max(0.0, dot(normal, normalize(vec3(-0.3, 0.55, 0.8))));
  bool isPale = isStriped == 1 && mod(gl_FragCoord.x + gl_FragCoord.y, 10.0) < 5.0;
  pixel = vec4(drawsEdges ? edgeColour : mix(colour, vec3(1.0), isPale ? 0.55 : 0.0) * light, 1.0);
}`;

/** @param {WebGL2RenderingContext} gl @returns {WebGLProgram} */
function compile(gl) {
  const program = gl.createProgram();
  for (const [kind, source] of [[gl.VERTEX_SHADER, VERTEX_SHADER], [gl.FRAGMENT_SHADER, FRAGMENT_SHADER]]) {
    const shader = gl.createShader(kind);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  return program;
}

/** @param {WebGL2RenderingContext} gl @param {ArrayBufferView} array one attribute of each point */
function upload(gl, array) {
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ARRAY_BUFFER, array, gl.STATIC_DRAW);
}

/** @returns {?function(Camera, {choice: Choice, colour: number, edges: boolean}): void} null without WebGL 2 */
function createRenderer(canvas, scene) {
  const gl = canvas.getContext("webgl2");
  if (!gl) {
    return null;
  }
  const program = compile(gl);
  const uniform = (name) => gl.getUniformLocation(program, name);
  upload(gl, scene.points);
  gl.vertexAttribPointer(0, 3, gl.FLOAT, false, 0, 0);
  upload(gl, scene.marks);
  gl.vertexAttribIPointer(1, 4, gl.UNSIGNED_INT, 0, 0);
  [0, 1].forEach((location) => gl.enableVertexAttribArray(location));
  const [triangles, edges] = [gl.TRIANGLES, gl.LINES].map((mode) => ({ mode, buffer: gl.createBuffer(), held: null }));
  gl.enable(gl.DEPTH_TEST);
  gl.enable(gl.POLYGON_OFFSET_FILL); // so that edges win over their own faces
  gl.polygonOffset(1, 1);

  const drawElements = (batch, indices) => {
    gl.uniform1i(uniform("drawsEdges"), batch.mode === gl.LINES);
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, batch.buffer);
    if (batch.held !== indices) {
      gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, indices, gl.STATIC_DRAW);
      batch.held = indices;
    }
    gl.drawElements(batch.mode, indices.length, gl.UNSIGNED_INT, 0);
  };
  return (camera, look) => {
    const [width, height] = [camera.width, camera.height].map((size) => Math.round(size * devicePixelRatio));
    if (canvas.width !== width || canvas.height !== height) {
      Object.assign(canvas, { width, height });
    }
    const depth = Math.hypot(...vec.sub(scene.high, scene.low)) + Math.hypot(...vec.sub(scene.low, camera.target));
    gl.viewport(0, 0, width, height);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.uniformMatrix3fv(uniform("view"), false, [...camera.right, ...camera.up, ...camera.toEye]);
    gl.uniform3fv(uniform("target"), camera.target);
    gl.uniform3f(uniform("toClip"), 2 * camera.zoom / camera.width, 2 * camera.zoom / camera.height, -1 / depth);
    gl.uniform2ui(uniform("choice"), look.choice.body, look.choice.entry);
    gl.uniform1i(uniform("oneColour"), look.colour);
    drawElements(triangles, scene.triangles);
    if (look.edges) {
      drawElements(edges, scene.edges);
    }
  };
}
