/* The dimensions of what is selected, as SVG over the model, so that they are never hidden or turned away. */
/* global vec */
/* exported dimensionsOf, drawOverlay */

/** A line of a given length about `middle`, with its label at one end. */
function span(middle, direction, length, label) {
  const [from, to] = [-0.5, 0.5].map((side) => vec.along(middle, direction, side * length));
  return { label, anchor: to, awayFrom: from, lines: [from, to], arrows: [] };
}

/** A feature's sizes, across its mouth and along its axis. */
function featureDimensions(feature, shown) {
  const { axis, center, cut } = feature;
  const run = cut ? cut.along_z : ["depth", "height"].find((key) => key in feature);
  const mouth = vec.along(center, axis, cut && !cut.floor ? 0 : feature[run] / 2);
  const level = vec.cross(axis, Math.abs(axis[1]) < 0.9 ? [0, 1, 0] : [1, 0, 0]);
  const x = feature.x_axis || level.map((part) => part / Math.hypot(...level));
  const spans = [[cut ? cut.along_x : "diameter", x, mouth], [cut ? cut.along_y : "inner_diameter", vec.cross(axis, x), mouth], [run, axis.map((part) => -part), center]];
  const name = (key) => (key.endsWith("diameter") ? "\u00d8" : `${key} `);
  const found = spans.filter(([key]) => key in shown).map(([key, direction, middle]) => span(middle, direction, feature[key], name(key) + shown[key]));
  return "radius" in shown ? [...found, { label: `R${shown.radius}`, anchor: center, lines: [], arrows: [] }] : found;
}

/** @param {{body: number, feature: number}} selection @returns {Object[]} in world coordinates */
function dimensionsOf(scene, selection) {
  const body = scene.bodies[selection.body - 1];
  if (body && selection.feature) {
    return featureDimensions(body.features[selection.feature - 1], body.shown[selection.feature]);
  }
  return body ? body.dimensions : [];
}

/** @param {SVGElement} svg @param {Object[]} dimensions */
function drawOverlay(svg, scene, camera, dimensions) {
  const LABEL_PIXELS = [38, 14]; // how far a label stands off the end of its line, across and down
  const onScreen = (point) => camera.project(vec.sub(point, scene.origin)).slice(0, 2);
  const add = (name, attributes) => {
    const element = svg.appendChild(document.createElementNS(svg.namespaceURI, name));
    Object.entries(attributes).forEach(([key, value]) => element.setAttribute(key, value));
    return element;
  };
  svg.replaceChildren();
  for (const { lines, arrows } of dimensions) {
    for (let i = 0; i < lines.length; i += 2) {
      const [[x1, y1], [x2, y2]] = lines.slice(i, i + 2).map(onScreen);
      add("line", { x1, y1, x2, y2 });
    }
    for (let i = 0; i < arrows.length; i += 3) {
      add("polygon", { points: arrows.slice(i, i + 3).map(onScreen).join(" ") });
    }
  }
  for (const { label, anchor, awayFrom } of dimensions) {
    const at = onScreen(anchor);
    const way = onScreen(awayFrom || anchor).map((part, k) => at[k] - part);
    const [x, y] = at.map((part, k) => part + LABEL_PIXELS[k] * way[k] / (Math.hypot(...way) || 1));
    add("text", { x, y }).textContent = label.replace("%%c", "\u00d8");
  }
}
