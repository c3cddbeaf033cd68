/* Gaps, and the dimensions of what is selected, as SVG over the model, so that they are never hidden or turned away. */
/* global vec, loopOf */
/* exported marksOf, drawOverlay */

/** @typedef {{label: string, anchor: Vector, from?: Vector, lines?: Vector[], arrows?: Vector[]}} Dimension */
/** @typedef {{dimensions: Dimension[], loops: Vector[][], gap?: Entry}} Marks in world coordinates */

/** @param {Scene} scene @param {Choice} choice @returns {Marks} */
function marksOf(scene, choice) {
  const body = scene.bodies[choice.body - 1];
  if (!body) {
    return { dimensions: [], loops: [] };
  }
  const { dimensions = [], features } = JSON.parse(body.marks);
  const entry = body.entries[choice.entry - 1];
  if (!entry) {
    return { dimensions: choice.entry ? [] : dimensions, loops: [] };
  }
  if (entry.gap) {
    return { dimensions: [], loops: [], gap: entry };
  }
  const loops = body.mesh && body.mesh.loops ? entry.members.map((cutout) => loopOf(body, cutout)) : [];
  return { dimensions: features[(choice.feature || entry.members[0]) - 1], loops };
}

/** @param {SVGElement} svg @param {Scene} scene @param {Camera} camera @param {Marks} marks */
function drawOverlay(svg, scene, camera, { dimensions, loops, gap: chosenGap }) {
  const LABEL_PIXELS = [38, 14]; // how far a label stands off the end of its line, across and down
  const GAP_PIXELS = 9; // the radius of the ring round a gap that is too small to see
  const onScreen = (point) => camera.project(vec.sub(point, scene.origin)).slice(0, 2);
  const add = (name, attributes) => {
    const element = svg.appendChild(document.createElementNS(svg.namespaceURI, name));
    Object.entries(attributes).forEach(([key, value]) => element.setAttribute(key, value));
    return element;
  };
  svg.replaceChildren();
  add("path", { d: loops.map((loop) => `M${loop.map(onScreen).join(" ")}Z`).join("") });
  for (const entry of scene.gaps) {
    const [cx, cy] = onScreen(entry.gap);
    const r = GAP_PIXELS + entry.width * camera.zoom / 2;
    add("circle", { cx, cy, r, class: entry === chosenGap ? "chosen" : "" });
    if (entry === chosenGap) {
      add("text", { x: cx, y: cy - r - LABEL_PIXELS[1] }).textContent = entry.callout;
    }
  }
  for (const { from, anchor, lines = [from, anchor], arrows = [] } of dimensions) {
    for (let i = 0; i < lines.length; i += 2) {
      const [[x1, y1], [x2, y2]] = lines.slice(i, i + 2).map(onScreen);
      add("line", { x1, y1, x2, y2 });
    }
    for (let i = 0; i < arrows.length; i += 3) {
      add("polygon", { points: arrows.slice(i, i + 3).map(onScreen).join(" ") });
    }
  }
  for (const { label, anchor, from = anchor } of dimensions) {
    const at = onScreen(anchor);
    const way = onScreen(from).map((part, k) => at[k] - part);
    if (Math.hypot(...way) < 1 && String(from) !== String(anchor)) {
      continue; // seen end on
    }
    const [x, y] = at.map((part, k) => part + LABEL_PIXELS[k] * way[k] / Math.max(1, Math.hypot(...way)));
    add("text", { x, y }).textContent = label.replace("%%c", "\u00d8");
  }
}
