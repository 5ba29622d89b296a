// The cage in 3D, in parallel projection, with z up.
import { markClashes } from "./clashes.js";
import { find, refill, svg } from "./dom.js";
import { steer } from "./gestures.js";
import { prismMesh, tubeMesh, unshaded } from "./meshes.js";
import { Painter } from "./painter.js";
import { CLASH_COLOUR, LIT_COLOUR, roleColour, setColour } from "./palette.js";
import {
  add,
  boundsOf,
  chordsOf,
  clamp,
  cornersOf,
  cross,
  dot,
  lift,
  mix,
  norm,
  shareNearest,
  sub,
} from "./vectors.js";

const CLOSE_UP = 1500; // mm across the stage, when a place is shown
const COARSE = 8; // from this many mm in a pixel, a bar is too thin to look round
const THINNEST = 0.6; // the least radius of a bar on the screen, in pixels

// A ball that holds all these copies of a bar, by which those that are out of view are passed over.
function ballOf({ points, radius }, offsets) {
  const [own, moved] = [boundsOf(points), boundsOf(offsets)];
  const [low, high] = own.map((corner, k) => add(corner, moved[k]));
  return { middle: mix(low, high, 0.5), reach: norm(sub(high, low)) / 2 + radius };
}

export class CageView {
  hidden = new Set();
  meshes = [];
  mark = "";

  constructor(onMark) {
    const canvas = find("#cage canvas");
    Object.assign(this, { onMark, stage: find("#cage"), painter: Painter.on(canvas) });
    canvas.addEventListener("webglcontextlost", (event) => event.preventDefault());
    canvas.addEventListener("webglcontextrestored", () => {
      Object.assign(this, { painter: Painter.on(canvas), meshes: [] });
      this.load();
      this.paint();
    });
    steer(this.stage, this);
  }

  show(member) {
    Object.assign(this, { member, corners: cornersOf(member.prisms), spot: null, plane: null });
    this.bounds = boundsOf(this.corners);
    if (!member.box) markClashes(member);
    if (this.painter) this.load();
    this.fit();
  }

  made(...parts) {
    this.meshes.push(this.painter.mesh(...parts));
    return this.meshes.at(-1);
  }

  load() {
    this.painter.discard(this.meshes.splice(0));
    this.bars = this.member.sets.flatMap((set) => {
      return [false, true].flatMap((clashes) => {
        const offsets = set.offsets.filter((_, k) => set.clashes.includes(k) === clashes);
        return offsets.length ? [{ set, clashes, offsets, tubes: {}, ...ballOf(set, offsets) }] : [];
      });
    });
    this.concrete = this.member.prisms.map((prism) => {
      const { faces, edges } = prismMesh(prism);
      return { faint: prism.context ? 0.5 : 1, faces: this.made("TRIANGLES", faces), edges: this.made("LINES", edges) };
    });
  }

  shows({ role, owner }) {
    return !this.hidden.has(role) && !this.hidden.has(owner);
  }

  get size() {
    return [this.stage.clientWidth, this.stage.clientHeight];
  }

  // Right, up, and toward the eye.
  get axes() {
    const { yaw, pitch } = this.camera;
    const right = [Math.cos(yaw), Math.sin(yaw), 0];
    const toward = [Math.sin(yaw) * Math.cos(pitch), -Math.cos(yaw) * Math.cos(pitch), Math.sin(pitch)];
    return [right, cross(toward, right), toward];
  }

  // Millimetres in one pixel.
  get pixel() {
    return Math.max(...this.size.map((side, k) => this.camera.span[k] / side));
  }

  fit() {
    this.camera = { yaw: -0.62, pitch: 0.4 };
    const { axes } = this;
    const [low, high] = boundsOf(this.corners.map((corner) => axes.map((axis) => dot(corner, axis))));
    this.camera.target = mix(low, high, 0.5).reduce((sum, along, k) => add(sum, axes[k], along), [0, 0, 0]);
    this.camera.span = [0, 1].map((k) => 1.1 * (high[k] - low[k]));
    this.paint();
  }

  closeUp(spot) {
    Object.assign(this.camera, { target: spot, span: [CLOSE_UP, CLOSE_UP * 0.7] });
    this.paint();
  }

  slide(dx, dy, pixel) {
    const [right, up] = this.axes;
    this.camera.target = add(add(this.camera.target, right, -dx * pixel), up, dy * pixel);
  }

  drag(dx, dy, shifted) {
    if (shifted) this.slide(dx, dy, this.pixel);
    else {
      this.camera.yaw -= dx / 130;
      this.camera.pitch = clamp(this.camera.pitch + dy / 130, -Math.PI / 2, Math.PI / 2);
    }
    this.paint();
  }

  zoom(factor, [x, y]) {
    const before = this.pixel;
    const after = clamp(before / factor, 0.1, 500);
    this.camera.span = this.camera.span.map((side) => (side * after) / before);
    this.slide(x, y, after - before);
    this.paint();
  }

  // Gives a point's pixels from the middle of the stage, and how near it is to the eye.
  projector() {
    const [[right, up, toward], { pixel }, { target }] = [this.axes, this, this.camera];
    return (point) => {
      const from = sub(point, target);
      return [dot(from, right) / pixel, -dot(from, up) / pixel, dot(from, toward)];
    };
  }

  tap(point) {
    const [seen, { pixel }] = [this.projector(), this];
    let best = { mark: "", miss: 6, nearness: Number.NEGATIVE_INFINITY };
    for (const set of this.member.sets.filter((set) => this.shows(set))) {
      for (const [a, b] of set.offsets.flatMap((by) => chordsOf(set.points.map((p) => seen(add(p, by)))))) {
        const [x, y, nearness] = mix(a, b, shareNearest(point, a.slice(0, 2), b.slice(0, 2)));
        const miss = Math.max(norm(sub(point, [x, y])) - set.radius / pixel, 0);
        if (miss < best.miss || (miss === best.miss && nearness > best.nearness)) best = { ...set, miss, nearness };
      }
    }
    this.onMark(best.mark);
  }

  // However many changes ask for it, the cage is painted once a frame.
  paint() {
    this.frame ??= requestAnimationFrame(() => {
      this.frame = null;
      if (this.member && this.painter && this.stage.clientWidth) this.paintNow();
    });
  }

  paintNow() {
    const { painter, size, pixel, camera } = this;
    const depth = norm(sub(...this.bounds)) + norm(sub(camera.target, this.bounds[0]));
    painter.begin(size, this.axes, camera.target, [2 / (size[0] * pixel), 2 / (size[1] * pixel), -1 / depth]);
    this.paintBars();
    for (const { faint, faces, edges } of this.hidden.has("concrete") ? [] : this.concrete) {
      painter.draw(faces, roleColour("concrete"), 0.13 * faint);
      painter.draw(edges, "#526070", 0.6 * faint);
    }
    if (this.plane) this.paintPlane();
    this.paintRings();
  }

  paintBars() {
    const shown = this.bars.filter(({ set }) => this.shows(set));
    const [{ pixel }, seen, halves] = [this, this.projector(), this.size.map((side) => side / 2)];
    const detail = pixel < COARSE ? "fine" : "coarse";
    const isLit = ({ set }) => this.mark !== "" && set.mark === this.mark;
    for (const bar of [...shown.filter(isLit), ...shown.filter((other) => !isLit(other))]) {
      const middle = seen(bar.middle);
      if (halves.some((half, k) => Math.abs(middle[k]) > half + bar.reach / pixel)) continue;
      const colour = isLit(bar) ? LIT_COLOUR : bar.clashes ? CLASH_COLOUR : setColour(bar.set);
      const swell = Math.max(THINNEST * (isLit(bar) ? 2 : 1) * pixel - bar.set.radius, 0);
      bar.tubes[detail] ??= this.made("TRIANGLE_STRIP", tubeMesh(bar.set, detail), bar.offsets);
      this.painter.draw(bar.tubes[detail], colour, this.mark && !isLit(bar) ? 0.16 : 1, swell);
    }
  }

  paintPlane() {
    const { axis, at, bounds } = this.plane;
    const [[left, bottom], [right, top]] = [add(bounds[0], [-80, -80]), add(bounds[1], [80, 80])];
    const corners = [
      [left, bottom],
      [right, bottom],
      [right, top],
      [left, top],
    ];
    const vertices = unshaded(corners.map((corner) => lift(corner, axis, at)));
    const [face, rim] = ["TRIANGLE_FAN", "LINE_LOOP"].map((mode) => this.painter.mesh(mode, vertices));
    this.painter.draw(face, "#1c2733", 0.12);
    this.painter.draw(rim, "#1c2733", 0.9);
    this.painter.discard([face, rim]);
  }

  paintRings() {
    const [seen, overlay, [width, height]] = [this.projector(), find("svg", this.stage), this.size];
    const ring = (point, r, kind) => svg("circle", { cx: seen(point)[0], cy: seen(point)[1], r, class: kind });
    const faults = this.member.checks.filter(({ status, at }) => status === "error" && at);
    overlay.setAttribute("viewBox", [-width / 2, -height / 2, width, height].join(" "));
    refill(
      overlay,
      faults.map(({ at }) => ring(at, 7, "ring")),
      this.spot && ring(this.spot, 22, "ring chosen"),
    );
  }
}
