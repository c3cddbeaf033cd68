/* The bodies as one set of arrays, measured from the first of them so that floats keep their digits. */
/* exported vec, UNEXPLAINED, NOTHING, colourOf, buildScene, showBodies, boxOf, loopOf, pick */

/** @typedef {number[]} Vector */
/** @typedef {{low: Vector, high: Vector}} Box */
/**
 * @typedef {Object} Entry a row of the hole table, or a gap
 * @property {string} callout
 * @property {string[]} places
 * @property {number[]} members its features, from 1
 * @property {Vector} [gap]
 * @property {number} [width] of the gap
 */
/** @typedef {Object} Body what report/html.c writes, and from here `number` (from 1), `low`, `high` and its ranges */
/** @typedef {{body: number, entry: number, feature: number}} Choice each from 1, or 0; `entry` may be UNEXPLAINED */
/** @typedef {Object} Scene `marks` has each point's body, entry, feature and colour */

const vec = {
  sub: (a, b) => [a[0] - b[0], a[1] - b[1], a[2] - b[2]],
  along: (a, direction, s) => [a[0] + direction[0] * s, a[1] + direction[1] * s, a[2] + direction[2] * s],
  dot: (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2],
  cross: (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]],
};

const UNEXPLAINED = 0xffffffff;
/** @type {Choice} */
const NOTHING = { body: 0, entry: 0, feature: 0 };

const TYPE_COLOURS = {
  box: 0x6c9bd2, wedge: 0x58b5b0, cylinder: 0x7dbb68, cone: 0xe0c04f, sphere: 0xd9716f, dome: 0xe59cb4, torus: 0xa783c9,
  pyramid: 0xb98a5e, prism: 0x4f8f7b, tube: 0xb3c95a, ellipsoid: 0xc767a6, other: 0xc3cad2,
};
/* Pale, so that features stand out. */
const FORM_COLOURS = { plate: 0xb5dcc4, sheet_metal: 0xd5c4e8, bar: 0xb4cbe8, bent_bar: 0xaedde0, turned: 0xdcdcb4 };
const FLAT_COLOUR = 0xb9cde3;
const FAULT_COLOUR = 0xd7263d;
/* No red or orange, which mean a fault and the selection. */
const ENTRY_COLOURS = [0x2f7fe0, 0x2fae5b, 0x9557d6, 0x19b9c9, 0xa3c626, 0xdb6fc4, 0x3c4fa8, 0x1f7a70, 0x8a6a45, 0x8fc1ff];
const COLOURS_ITS_EDGES = 1 << 24;

/** @param {Body} body @param {number} entry @returns {number} 0xRRGGBB */
function colourOf(body, entry) {
  if (entry === UNEXPLAINED || body.type === "open_curves") {
    return FAULT_COLOUR;
  }
  return entry ? ENTRY_COLOURS[(entry - 1) % ENTRY_COLOURS.length] : FORM_COLOURS[body.form] || TYPE_COLOURS[body.type] || FLAT_COLOUR;
}

/** @param {string} text base 64 @returns {ArrayBuffer} */
function decode(text) {
  const raw = atob(text);
  const bytes = new Uint8Array(raw.length);
  for (let i = 0; i < raw.length; i++) {
    bytes[i] = raw.charCodeAt(i);
  }
  return bytes.buffer;
}

/** @param {Object} mesh with `loops` or `paths` @returns {Object} its arrays, as a solid has them */
function arraysOfCurves({ points, triangles = [], loops, paths }) {
  const edges = [];
  (loops || paths).forEach((end, i, ends) => {
    const start = ends[i - 1] || 0;
    for (let v = start; v < (loops ? end : end - 1); v++) {
      edges.push(v, v + 1 < end ? v + 1 : start);
    }
  });
  return { points: points.flat(), triangles, edges, features: [] };
}

/** @param {Object} mesh @param {Object[]} shared by id, as a block's insertions have the same @returns {Object} */
function arraysOf(mesh, shared) {
  if (mesh.loops || mesh.paths) {
    return arraysOfCurves(mesh);
  }
  shared[mesh.id] = shared[mesh.id] || {
    points: new Float32Array(decode(mesh.points)),
    triangles: new Uint32Array(decode(mesh.triangles)),
    edges: new Uint32Array(decode(mesh.edges)),
    features: new Uint32Array(decode(mesh.features)),
  };
  return shared[mesh.id];
}

/** @param {Object} mesh @param {Vector} base @returns {function(number, number, number): Vector} measures from `base` */
function placerOf({ origin, x_axis: x, axis: z, scale }, base) {
  const y = vec.cross(z, x);
  const from = vec.sub(origin, base);
  return (a, b, c) => [
    from[0] + scale * (x[0] * a + y[0] * b + z[0] * c),
    from[1] + scale * (x[1] * a + y[1] * b + z[1] * c),
    from[2] + scale * (x[2] * a + y[2] * b + z[2] * c),
  ];
}

/** Appends a body's points, once for each feature that they are part of, and its triangles and edges.
 * @param {Scene} scene @param {Body} body @param {Object} arrays @param {Object<string, number[]>} lists */
function addBody(scene, body, { points, triangles, edges, features }, lists) {
  const place = placerOf(body.mesh, scene.origin);
  const entryOf = new Map([[UNEXPLAINED, UNEXPLAINED]]);
  body.entries.forEach(({ members }, i) => members.forEach((feature) => entryOf.set(feature, i + 1)));
  const latest = new Array(Math.floor(points.length / 3)).fill(-1);
  const vertex = (v, feature) => {
    if (latest[v] < 0 || lists.marks[4 * latest[v] + 2] !== feature) {
      const entry = entryOf.get(feature) || 0;
      latest[v] = lists.points.length / 3;
      const at = place(points[3 * v], points[3 * v + 1], points[3 * v + 2]);
      for (let k = 0; k < 3; k++) {
        lists.points.push(at[k]);
        body.low[k] = Math.min(body.low[k], at[k]);
        body.high[k] = Math.max(body.high[k], at[k]);
      }
      lists.marks.push(body.number, entry, feature, colourOf(body, entry) | (body.mesh.paths ? COLOURS_ITS_EDGES : 0));
    }
    return latest[v];
  };
  body.triangles = [lists.triangles.length, lists.triangles.length + triangles.length];
  body.edges = [lists.edges.length, lists.edges.length + edges.length];
  triangles.forEach((v, corner) => lists.triangles.push(vertex(v, features[Math.floor(corner / 3)] || 0)));
  edges.forEach((v) => lists.edges.push(latest[v] < 0 ? vertex(v, 0) : latest[v]));
}

/** @param {Body[]} bodies @returns {Box} round those that are drawn */
function boxOf(bodies) {
  const drawn = bodies.filter((body) => body.low[0] <= body.high[0]);
  return {
    low: [0, 1, 2].map((k) => drawn.reduce((least, body) => Math.min(least, body.low[k]), drawn.length ? Infinity : -1)),
    high: [0, 1, 2].map((k) => drawn.reduce((most, body) => Math.max(most, body.high[k]), drawn.length ? -Infinity : 1)),
  };
}

/** Sets the scene's `shown`, `gaps`, `triangles` and `edges` to those of some bodies.
 * @param {Scene} scene @param {Body[]} bodies */
function showBodies(scene, bodies) {
  scene.shown = bodies.filter((body) => body.mesh);
  scene.gaps = scene.shown.filter((body) => body.mesh.paths).flatMap((body) => body.entries);
  for (const key of ["triangles", "edges"]) {
    const indices = new Uint32Array(scene.shown.reduce((sum, body) => sum + body[key][1] - body[key][0], 0));
    let at = 0;
    for (const { [key]: [start, end] } of scene.shown) {
      for (let i = start; i < end; i++) {
        indices[at++] = scene.all[key][i];
      }
    }
    scene[key] = indices;
  }
}

/** @param {Body[]} bodies @returns {Scene} */
function buildScene(bodies) {
  const drawn = bodies.filter((body) => body.mesh);
  const scene = { bodies, origin: drawn.length ? drawn[0].mesh.origin : [0, 0, 0] };
  const lists = { points: [], marks: [], triangles: [], edges: [] };
  const shared = [];
  bodies.forEach((body, i) => {
    Object.assign(body, { number: i + 1, low: [Infinity, Infinity, Infinity], high: [-Infinity, -Infinity, -Infinity] });
  });
  drawn.forEach((body) => addBody(scene, body, arraysOf(body.mesh, shared), lists));
  scene.points = new Float32Array(lists.points);
  scene.marks = new Uint32Array(lists.marks);
  scene.all = { triangles: new Uint32Array(lists.triangles), edges: new Uint32Array(lists.edges) };
  showBodies(scene, drawn);
  return Object.assign(scene, boxOf(drawn));
}

/** @param {Body} part a flat one @param {number} cutout from 1 @returns {Vector[]} its points in the world */
function loopOf({ mesh }, cutout) {
  const place = placerOf(mesh, [0, 0, 0]);
  return mesh.points.slice(mesh.loops[cutout - 1], mesh.loops[cutout]).map((point) => place(...point));
}

/** @param {Scene} scene @param {Camera} camera @param {number} x @param {number} y
 * @returns {Choice} what is nearest to the eye at a point of the screen */
function pick(scene, camera, x, y) {
  const { points, triangles, marks } = scene;
  const seen = new Float64Array(points.length);
  for (let i = 0; i < seen.length; i += 3) {
    [seen[i], seen[i + 1], seen[i + 2]] = camera.project([points[i], points[i + 1], points[i + 2]]);
  }
  const side = (a, b) => (seen[a] - x) * (seen[b + 1] - y) - (seen[a + 1] - y) * (seen[b] - x);
  let best = { depth: -Infinity, at: -1 };
  for (let t = 0; t < triangles.length; t += 3) {
    const a = 3 * triangles[t], b = 3 * triangles[t + 1], c = 3 * triangles[t + 2];
    const u = side(b, c), v = side(c, a), w = side(a, b);
    if (u * v >= 0 && v * w >= 0 && w * u >= 0) {
      const depth = (u * seen[a + 2] + v * seen[b + 2] + w * seen[c + 2]) / (u + v + w);
      best = depth > best.depth ? { depth, at: 4 * triangles[t] } : best;
    }
  }
  return best.at < 0 ? NOTHING : { body: marks[best.at], entry: marks[best.at + 1], feature: marks[best.at + 2] };
}
