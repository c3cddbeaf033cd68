/* The bodies as one set of arrays, measured from the first of them so that floats keep their digits. */
/* exported vec, TYPE_COLOURS, buildScene, pick */

/** @typedef {number[]} Vector */
const vec = {
  add: (a, b) => [a[0] + b[0], a[1] + b[1], a[2] + b[2]],
  sub: (a, b) => [a[0] - b[0], a[1] - b[1], a[2] - b[2]],
  along: (a, direction, s) => [a[0] + direction[0] * s, a[1] + direction[1] * s, a[2] + direction[2] * s],
  dot: (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2],
  cross: (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]],
};

const TYPE_COLOURS = {
  box: "#6c9bd2", wedge: "#58b5b0", cylinder: "#7dbb68", cone: "#e0c04f", sphere: "#d9716f", dome: "#e59cb4",
  torus: "#a783c9", pyramid: "#b98a5e", prism: "#4f8f7b", tube: "#b3c95a", ellipsoid: "#c767a6", other: "#aab3bd",
};

/** @param {string} text base 64 @returns {ArrayBuffer} */
function decode(text) {
  const raw = atob(text);
  const bytes = new Uint8Array(raw.length);
  for (let i = 0; i < raw.length; i++) {
    bytes[i] = raw.charCodeAt(i);
  }
  return bytes.buffer;
}

/** Gives each body's mesh its arrays, which a block's insertions share. @param {Object[]} bodies */
function decodeMeshes(bodies) {
  const shared = [];
  for (const { mesh } of bodies) {
    shared[mesh.id] = shared[mesh.id] || {
      points: new Float32Array(decode(mesh.points)),
      triangles: new Uint32Array(decode(mesh.triangles)),
      edges: new Uint32Array(decode(mesh.edges)),
      features: new Uint32Array(decode(mesh.features)),
    };
    Object.assign(mesh, shared[mesh.id]);
  }
}

/** Appends a body's points, once for each feature that they are part of, and its triangles and edges. */
function addBody(scene, body, lists) {
  const { mesh } = body;
  const [x, z] = [mesh.x_axis, mesh.axis];
  const y = vec.cross(z, x);
  const origin = vec.sub(mesh.origin, scene.origin);
  const colour = parseInt(TYPE_COLOURS[body.type].slice(1), 16);
  const latest = new Int32Array(mesh.points.length / 3).fill(-1);
  const vertex = (v, feature) => {
    if (latest[v] < 0 || lists.marks[3 * latest[v] + 1] !== feature) {
      latest[v] = lists.points.length / 3;
      for (let k = 0; k < 3; k++) {
        const offset = x[k] * mesh.points[3 * v] + y[k] * mesh.points[3 * v + 1] + z[k] * mesh.points[3 * v + 2];
        const at = origin[k] + mesh.scale * offset;
        lists.points.push(at);
        body.low[k] = Math.min(body.low[k], at);
        body.high[k] = Math.max(body.high[k], at);
      }
      lists.marks.push(body.number, feature, colour);
    }
    return latest[v];
  };
  mesh.triangles.forEach((v, corner) => lists.triangles.push(vertex(v, mesh.features[Math.floor(corner / 3)] || 0)));
  mesh.edges.forEach((v) => lists.edges.push(latest[v]));
}

/**
 * @param {Object[]} bodies records; each gets `number` from 1, and its box as `low` and `high`
 * @returns {Object} `marks` has each point's body, feature (from 1, or 0) and colour
 */
function buildScene(bodies) {
  const drawn = bodies.filter((body) => body.mesh);
  const scene = { bodies, origin: drawn.length ? drawn[0].mesh.origin : [0, 0, 0] };
  const lists = { points: [], marks: [], triangles: [], edges: [] };
  bodies.forEach((body, i) => {
    Object.assign(body, { number: i + 1, low: [Infinity, Infinity, Infinity], high: [-Infinity, -Infinity, -Infinity] });
  });
  decodeMeshes(drawn);
  drawn.forEach((body) => addBody(scene, body, lists));
  scene.low = [0, 1, 2].map((k) => drawn.reduce((least, body) => Math.min(least, body.low[k]), drawn.length ? Infinity : -1));
  scene.high = [0, 1, 2].map((k) => drawn.reduce((most, body) => Math.max(most, body.high[k]), drawn.length ? -Infinity : 1));
  scene.points = new Float32Array(lists.points);
  scene.marks = new Uint32Array(lists.marks);
  scene.triangles = new Uint32Array(lists.triangles);
  scene.edges = new Uint32Array(lists.edges);
  return scene;
}

/** @returns {?{body: number, feature: number}} what is nearest to the eye at a point of the screen */
function pick(scene, camera, x, y) {
  const seen = new Float64Array(scene.points.length);
  for (let i = 0; i < seen.length; i += 3) {
    seen.set(camera.project([scene.points[i], scene.points[i + 1], scene.points[i + 2]]), i);
  }
  const side = (a, b) => (seen[a] - x) * (seen[b + 1] - y) - (seen[a + 1] - y) * (seen[b] - x);
  let best = { depth: -Infinity, at: -1 };
  for (let t = 0; t < scene.triangles.length; t += 3) {
    const a = 3 * scene.triangles[t], b = 3 * scene.triangles[t + 1], c = 3 * scene.triangles[t + 2];
    const u = side(b, c), v = side(c, a), w = side(a, b);
    if (u * v >= 0 && v * w >= 0 && w * u >= 0) {
      const depth = (u * seen[a + 2] + v * seen[b + 2] + w * seen[c + 2]) / (u + v + w);
      best = depth > best.depth ? { depth, at: a } : best;
    }
  }
  return best.at < 0 ? null : { body: scene.marks[best.at], feature: scene.marks[best.at + 1] };
}
