/* A parallel projection with z up, as in CAD, and the gestures that move it. */
/* global vec */
/* exported VIEWS, Camera, watchGestures */

/** @type {Object<string, Vector>} towards the eye */
const VIEWS = { top: [0, 0, 1], front: [0, -1, 0], side: [1, 0, 0], oblique: [0.42, -0.74, 0.52] };

class Camera {
  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    Object.assign(this, { canvas, target: [0, 0, 0], zoom: 1, canTurn: true }); // zoom is pixels per unit
    this.resize();
    this.lookFrom(VIEWS.oblique);
  }

  /** From straight above or below, X runs to the right. @param {Vector} toEye */
  lookFrom([x, y, z]) {
    const level = Math.hypot(x, y);
    this.yaw = level > 1e-6 ? Math.atan2(y, x) : -Math.PI / 2;
    this.pitch = Math.atan2(z, level);
    this.turn(0, 0);
  }

  resize() {
    this.width = this.canvas.clientWidth;
    this.height = this.canvas.clientHeight;
  }

  /** By so many pixels of dragging. */
  turn(dx, dy) {
    this.yaw -= dx * 0.008;
    this.pitch = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, this.pitch + dy * 0.008));
    const level = Math.cos(this.pitch);
    this.toEye = [level * Math.cos(this.yaw), level * Math.sin(this.yaw), Math.sin(this.pitch)];
    this.right = [-Math.sin(this.yaw), Math.cos(this.yaw), 0];
    this.up = vec.cross(this.toEye, this.right);
  }

  pan(dx, dy) {
    this.target = vec.along(vec.along(this.target, this.right, -dx / this.zoom), this.up, dy / this.zoom);
  }

  /** Keeps the point under (x, y) where it is. */
  magnify(factor, x, y) {
    this.pan(this.width / 2 - x, this.height / 2 - y);
    this.zoom *= factor;
    this.pan(x - this.width / 2, y - this.height / 2);
  }

  /** @param {{low: number[], high: number[]}} box @param {number} fill the part of the view that it takes */
  frame({ low, high }, fill) {
    const size = vec.sub(high, low);
    const least = Math.hypot(...size) / 100 || 1; // for what is seen end on
    const extent = (direction) => Math.max(least, vec.dot(size, direction.map(Math.abs)));
    this.target = vec.along(low, size, 0.5);
    this.zoom = fill * Math.min(this.width / extent(this.right), this.height / extent(this.up));
  }

  /** @returns {number[]} pixels from the top left, and nearness to the eye */
  project(point) {
    const p = vec.sub(point, this.target);
    return [this.width / 2 + this.zoom * vec.dot(p, this.right), this.height / 2 - this.zoom * vec.dot(p, this.up), vec.dot(p, this.toEye)];
  }
}

/** @param {Camera} camera @param {{moved: Function, clicked: Function}} listeners */
function watchGestures(camera, { moved, clicked }) {
  const CLICK_PIXELS = 5;
  const { canvas } = camera;
  const pointers = new Map();
  let travelled = 0;
  canvas.addEventListener("contextmenu", (event) => event.preventDefault());
  canvas.addEventListener("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    travelled = pointers.size ? Infinity : 0;
    pointers.set(event.pointerId, [event.offsetX, event.offsetY]);
  });
  canvas.addEventListener("pointermove", (event) => {
    const from = pointers.get(event.pointerId);
    if (!from) {
      return;
    }
    const to = [event.offsetX, event.offsetY];
    const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    const other = [...pointers.values()].find((pointer) => pointer !== from);
    pointers.set(event.pointerId, to);
    travelled += Math.hypot(dx, dy);
    if (other) {
      const apart = (p) => Math.max(1, Math.hypot(p[0] - other[0], p[1] - other[1]));
      camera.pan(dx / 2, dy / 2);
      camera.magnify(apart(to) / apart(from), (to[0] + other[0]) / 2, (to[1] + other[1]) / 2);
    } else if (event.shiftKey || event.buttons > 1 || !camera.canTurn) {
      camera.pan(dx, dy);
    } else {
      camera.turn(dx, dy);
    }
    moved();
  });
  canvas.addEventListener("pointerup", (event) => {
    if (pointers.delete(event.pointerId) && travelled < CLICK_PIXELS && event.button === 0) {
      clicked(event.offsetX, event.offsetY);
    }
  });
  canvas.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    camera.magnify(Math.exp(-event.deltaY * (event.deltaMode ? 0.04 : 0.0015)), event.offsetX, event.offsetY);
    moved();
  }, { passive: false });
}
