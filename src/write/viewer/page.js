/* Joins the model, the table and the controls. */
/* global buildScene, pick, Camera, watchGestures, createRenderer, dimensionsOf, drawOverlay, buildTable */

function startPage() {
  const NOTHING = { body: 0, feature: 0 };
  const element = (id) => document.getElementById(id);
  const bodies = [...document.querySelectorAll("script.body")].map((script) => JSON.parse(script.textContent));
  const scene = buildScene(bodies);
  const camera = new Camera(element("model"));
  const render = createRenderer(element("model"), scene);
  let selection = NOTHING;
  let isDue = false;

  const draw = () => {
    isDue = false;
    const colour = element("by-type").checked ? -1 : parseInt(element("colour").value.slice(1), 16);
    if (render) {
      render(camera, { selection, colour, edges: element("edges").checked });
    }
    drawOverlay(element("overlay"), scene, camera, dimensionsOf(scene, selection));
  };
  const redraw = () => {
    isDue = isDue || requestAnimationFrame(draw) > 0;
  };
  const frame = (body) => {
    camera.frame(body && body.mesh ? body : scene, body ? 0.65 : 0.82);
    redraw();
  };
  const select = (chosen) => {
    selection = chosen || NOTHING;
    markRow(selection);
    redraw();
  };
  const markRow = buildTable(element("rows"), bodies, select);

  watchGestures(camera, { moved: redraw, clicked: (x, y) => select(pick(scene, camera, x, y)) });
  document.querySelector("main").addEventListener("dblclick", () => frame(bodies[selection.body - 1]));
  element("fit").addEventListener("click", () => frame(null));
  element("colour").addEventListener("input", () => {
    element("by-type").checked = false;
  });
  document.addEventListener("input", redraw);
  addEventListener("resize", () => {
    camera.resize();
    redraw();
  });
  const files = new Set(bodies.map((body) => body.file));
  document.title = element("title").textContent = files.size === 1 ? bodies[0].file : `${bodies.length} bodies in ${files.size} files`;
  if (!render) {
    element("hint").textContent = "This browser has no WebGL 2, so the model is not shown.";
  }
  camera.resize();
  frame(null);
}

startPage();
