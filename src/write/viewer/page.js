/* Joins the model, the table and the controls. */
/* global vec, NOTHING, buildScene, showBodies, boxOf, pick, Camera, VIEWS, watchGestures, createRenderer, marksOf, drawOverlay, Table */

/** @param {string} id @returns {HTMLElement} */
const byId = (id) => document.getElementById(id);

/** @returns {Body[]} each with its dimensions as JSON in `marks` */
function readBodies() {
  const lines = [...document.querySelectorAll("script.bodies")].flatMap((element) => element.textContent.split("\n"));
  return lines.filter(Boolean).map((line) => {
    const [entry, marks] = line.split("\t");
    return Object.assign(JSON.parse(entry), { marks });
  });
}

/** @param {Body[]} bodies @returns {?Vector} the way that they all face, if they are a flat drawing */
function planAxis(bodies) {
  const PARALLEL = 0.999999;
  const parts = bodies.filter((body) => !body.mesh?.paths);
  const axis = parts[0]?.mesh?.axis || VIEWS.top;
  return bodies.length && parts.every(({ mesh }) => mesh?.loops && Math.abs(vec.dot(mesh.axis, axis)) > PARALLEL) ? axis : null;
}

class Viewer {
  /** @param {Body[]} bodies */
  constructor(bodies) {
    this.scene = buildScene(bodies);
    this.camera = new Camera(byId("model"));
    this.render = createRenderer(byId("model"), this.scene);
    this.table = new Table(bodies, { chosen: (choice) => this.select(choice), filtered: (listed) => this.show(listed) });
    this.select(NOTHING);
  }

  draw() {
    const colour = byId("coloured").checked ? -1 : parseInt(byId("colour").value.slice(1), 16);
    this.isDue = false;
    this.render?.(this.camera, { choice: this.choice, colour, edges: byId("edges").checked });
    drawOverlay(byId("overlay"), this.scene, this.camera, this.marks);
  }

  redraw() {
    this.isDue = this.isDue || requestAnimationFrame(() => this.draw()) > 0;
  }

  /** @param {Choice} choice */
  select(choice) {
    Object.assign(this, { choice, marks: marksOf(this.scene, choice) });
    this.table.select(choice);
    this.redraw();
  }

  /** Hides the others. @param {Body[]} bodies */
  show(bodies) {
    showBodies(this.scene, bodies);
    this.select(bodies.some((body) => body.number === this.choice.body) ? this.choice : NOTHING);
    this.frameAll();
  }

  frameAll() {
    this.camera.frame(boxOf(this.scene.shown), 0.82);
    this.redraw();
  }

  frameChoice() {
    const { gap } = this.marks;
    const body = this.scene.bodies[this.choice.body - 1];
    if (gap?.width) {
      const [low, high] = [-1, 1].map((side) => vec.along(vec.sub(gap.gap, this.scene.origin), [1, 1, 1], side * gap.width));
      this.camera.frame({ low, high }, 0.1);
    } else if (body?.mesh) {
      this.camera.frame(boxOf([body]), 0.65);
    } else {
      this.frameAll();
    }
    this.redraw();
  }
}

/** @param {Viewer} viewer */
function watchControls(viewer) {
  const { scene, camera } = viewer;
  watchGestures(camera, { moved: () => viewer.redraw(), clicked: (x, y) => viewer.select(pick(scene, camera, x, y)) });
  ["model", "rows"].forEach((id) => byId(id).addEventListener("dblclick", () => viewer.frameChoice()));
  byId("fit").addEventListener("click", () => viewer.frameAll());
  for (const button of byId("views").children) {
    button.addEventListener("click", () => {
      camera.lookFrom(VIEWS[button.value]);
      viewer.frameChoice();
    });
  }
  byId("colour").addEventListener("input", () => {
    byId("coloured").checked = false;
  });
  document.addEventListener("input", () => viewer.redraw());
  addEventListener("resize", () => {
    camera.resize();
    viewer.redraw();
  });
}

function startPage() {
  const bodies = readBodies();
  const viewer = new Viewer(bodies);
  const axis = planAxis(bodies);
  const files = new Set(bodies.map((body) => body.file));
  const count = bodies.filter((body) => !body.mesh?.paths).length;
  document.title = byId("title").textContent = files.size === 1 ? bodies[0].file : `${count} bodies in ${files.size} files`;
  if (axis) {
    viewer.camera.lookFrom(axis);
    viewer.camera.canTurn = false;
    byId("views").hidden = true;
    byId("hint").textContent = "Drag to pan. Wheel or pinch to zoom. Double-click to go close.";
  }
  if (!viewer.render) {
    byId("hint").textContent = "This browser has no WebGL 2, so the model is not shown.";
  }
  watchControls(viewer);
  viewer.camera.resize();
  viewer.frameAll();
}

startPage();
