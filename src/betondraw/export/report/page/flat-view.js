// An SVG that can be moved and zoomed, in which bars can be chosen and lit by their mark.
import { find, findAll } from "./dom.js";
import { steer } from "./gestures.js";
import { add, clamp, mix, sub } from "./vectors.js";

const NEAR = [0, 3, -3, 6, -6];

export class FlatView {
  camera = { zoom: 1, shift: [0, 0] };
  bounds = null;
  mark = "";

  constructor(stage, padding, onMark, onPaint = () => {}) {
    Object.assign(this, { stage, padding, onMark, onPaint, svg: find("svg", stage) });
    steer(stage, this);
  }

  get size() {
    return [this.stage.clientWidth, this.stage.clientHeight];
  }

  // Units of the drawing in one pixel.
  get pixel() {
    const extent = sub(this.bounds[1], this.bounds[0]);
    return Math.max(...this.size.map((side, k) => extent[k] / Math.max(side - 2 * this.padding, 1))) / this.camera.zoom;
  }

  paint() {
    if (!this.bounds || !this.stage.clientWidth) return;
    const span = this.size.map((side) => side * this.pixel);
    const corner = add(add(mix(...this.bounds, 0.5), this.camera.shift), span, -0.5);
    this.svg.setAttribute("viewBox", [...corner, ...span].join(" "));
    this.onPaint([corner, add(corner, span)]);
  }

  drag(dx, dy) {
    if (this.bounds) this.camera.shift = add(this.camera.shift, [dx, dy], -this.pixel);
    this.paint();
  }

  zoom(factor, point) {
    if (!this.bounds) return;
    const before = this.pixel;
    this.camera.zoom = clamp(this.camera.zoom * factor, 0.3, 80);
    this.camera.shift = add(this.camera.shift, point, before - this.pixel);
    this.paint();
  }

  fit() {
    this.camera = { zoom: 1, shift: [0, 0] };
    this.paint();
  }

  // Its top, as large as the stage's width allows but with no less than `finest` units in a pixel.
  fitWidth(finest) {
    this.fit();
    if (!this.bounds || !this.stage.clientWidth) return;
    const [width, height] = sub(this.bounds[1], this.bounds[0]);
    const pixel = Math.min(this.pixel, Math.max(width / Math.max(this.size[0] - 2 * this.padding, 1), finest));
    const hidden = Math.max(height - (this.size[1] - 2 * this.padding) * pixel, 0);
    this.camera = { zoom: this.pixel / pixel, shift: [0, -hidden / 2] };
    this.paint();
  }

  get showsLit() {
    const { left, right, top, bottom } = this.stage.getBoundingClientRect();
    const boxes = findAll(".lit", this.svg).map((node) => node.getBoundingClientRect());
    return boxes.some((box) => box.right > left && box.left < right && box.bottom > top && box.top < bottom);
  }

  // Lines are thin, so a near miss counts.
  tap(_, { clientX, clientY }) {
    const under = NEAR.flatMap((dx) => NEAR.map((dy) => document.elementFromPoint(clientX + dx, clientY + dy)));
    this.onMark(under.find((node) => this.svg.contains(node) && node.dataset.mark)?.dataset.mark ?? "");
  }

  light(mark = this.mark) {
    this.mark = mark;
    this.svg.classList.toggle("choosing", mark !== "");
    for (const node of findAll("[data-mark]", this.svg)) node.classList.toggle("lit", node.dataset.mark === mark);
  }
}
