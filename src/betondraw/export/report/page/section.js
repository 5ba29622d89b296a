// The cut, drawn with its dimensions. The page's y runs down, so every point is turned over.
import { number, word } from "./data.js";
import { find, html, refill, svg } from "./dom.js";
import { FlatView } from "./flat-view.js";
import { setColour } from "./palette.js";
import { cutMember, TOUCH } from "./steel-cut.js";
import { add, boundsOf, flatten, mix, norm, sub, unit } from "./vectors.js";

const FAR = 8; // from this many mm in a pixel, figures would hide the bars, so only the least gap is given
const CLOSE = 3; // mm in a pixel, when a place is shown
const MARGIN = 110; // mm of concrete beside the outermost bars
const THIN = 24; // pixels

const onPage = ([x, y]) => [x, -y];
const traced = (lines) => lines.map((points) => `M${points.map(onPage).join("L")}`).join("");
const leastOf = (measures) => measures.reduce((least, { size }) => Math.min(least, size), Number.POSITIVE_INFINITY);
const millimetres = (size) => (Number.isFinite(size) ? `${number(size, 1).replace(/[.,]0$/, "")} mm` : "–");

function circleNode(centre, r, attributes) {
  const [cx, cy] = onPage(centre);
  return svg("circle", { cx, cy, r, ...attributes });
}

const inkOf = (set) => ({ color: setColour(set), "data-mark": set.mark || null });

const strokeNode = ({ set, chords }, kind) =>
  svg("path", { d: traced(chords), class: kind, "stroke-width": 2 * set.radius, ...inkOf(set) });

// A gap that reaches past nearer bars says nothing, and would cross their figures.
function isClear({ size, ends }, discs) {
  const middle = mix(...ends, 0.5);
  return !discs.some(({ centre }) => Math.hypot(centre[0] - middle[0], centre[1] - middle[1]) < size / 2);
}

// A flange with no bars in it would leave the web small.
function aroundSteel([low, high], { discs, strokes, beyond }, spot) {
  const lying = [...strokes, ...beyond].flatMap(({ chords }) => chords.flat());
  const points = [...discs.map(({ centre }) => centre), ...lying];
  if (discs.length < 4) return [low, high];
  const [[left], [right]] = boundsOf(spot ? [...points, spot] : points);
  return [
    [Math.max(low[0], left - MARGIN), low[1]],
    [Math.min(high[0], right + MARGIN), high[1]],
  ];
}

export class Section {
  constructor(onMark) {
    this.view = new FlatView(find("#section"), 30, onMark, (window) => this.annotate(window));
    this.notes = svg("g", { class: "notes" });
  }

  show(member, axis, at, spot) {
    const cut = cutMember(member, axis, at);
    const apart = cut.gaps.filter(({ size }) => size > TOUCH);
    this.spot = spot && Math.abs(spot[axis] - at) < 25 ? flatten(spot, axis) : null;
    this.dimensions = [
      ...cut.covers.map((cover) => ({ ...cover, kind: cover.size < member.cover - TOUCH ? "cover short" : "cover" })),
      ...apart
        .filter((gap) => isClear(gap, cut.discs))
        .sort((a, b) => a.size - b.size)
        .map((gap) => ({ ...gap, kind: "gap" })),
    ];
    const own = cut.faces.filter((face) => !face.context);
    const corners = (own.length ? own : cut.faces).flatMap((face) => face.outline);
    if (corners.length) this.view.bounds = aroundSteel(boundsOf(corners.map(onPage)), cut, this.spot);
    refill(
      this.view.svg,
      cut.faces.map((face) => svg("path", { d: traced([face.outline]), class: face.context ? "context" : "concrete" })),
      svg("path", { d: traced(cut.surface), class: "surface" }),
      cut.beyond.map((stroke) => strokeNode(stroke, "lying beyond")),
      cut.strokes.map((stroke) => strokeNode(stroke, "lying")),
      cut.discs.map(({ set, centre }) => circleNode(centre, set.radius, { class: "disc", ...inkOf(set) })),
      this.notes,
    );
    this.view.light();
    this.view.paint();
    this.tell(cut, apart, member.cover);
  }

  // A slab's or a wall's whole section is too long to read.
  closeUp() {
    const { view, spot } = this;
    if (!spot || !view.bounds || view.pixel < FAR) return;
    view.camera = { zoom: view.pixel / CLOSE, shift: sub(onPage(spot), mix(...view.bounds, 0.5)) };
    view.paint();
  }

  // The whole of a slab or a wall is a mere line, so it opens on its first end.
  closeUpIfThin() {
    const { view } = this;
    if (!view.bounds || !view.stage.clientWidth) return;
    const extent = sub(view.bounds[1], view.bounds[0]);
    if (Math.min(...extent) > THIN * view.pixel) return;
    const shift = extent.map((side, k) => Math.min((view.size[k] - 2 * view.padding) * CLOSE - side, 0) / 2);
    view.camera = { zoom: Math.max(view.pixel / CLOSE, 1), shift };
    view.paint();
  }

  tell({ discs, gaps, covers }, apart, cover) {
    const entry = (key, text, kind = null) =>
      html("div", { id: key, class: kind }, html("dt", {}, word(key)), html("dd", {}, text));
    const overlaps = gaps.filter(({ size }) => size < -TOUCH);
    const contacts = gaps.length - apart.length - overlaps.length;
    refill(
      find("#measures"),
      entry("cut-bars", String(discs.length)),
      entry("least-gap", millimetres(leastOf([...apart, ...overlaps])), overlaps.length ? "short" : null),
      entry("least-cover", millimetres(leastOf(covers)), leastOf(covers) < cover - TOUCH ? "short" : null),
    );
    const counts = Object.entries({ contacts, overlaps: overlaps.length }).filter(([, count]) => count);
    find("#contacts").textContent = counts.map(([key, count]) => word(key, { count })).join(" · ");
  }

  // Figures keep their size on the screen, so zooming in makes room for those that were left out.
  annotate([low, high]) {
    const { pixel } = this.view;
    const taken = [];
    const least = this.dimensions.find(({ kind }) => kind === "gap");
    const wanted = this.dimensions.filter((one) => pixel < FAR || one.kind !== "gap" || one === least);
    const nodes = wanted.flatMap(({ size, ends, kind }) => {
      const heading = unit(sub(ends[1], ends[0]));
      const tick = [-heading[1] * 3 * pixel, heading[0] * 3 * pixel];
      const aside = Math.abs(heading[0]) > 0.7 ? [0, 11] : [14, 0];
      const middle = norm(sub(...ends)) > 34 * pixel ? mix(...ends, 0.5) : add(mix(...ends, 0.5), aside, pixel);
      const [x, y] = onPage(kind === "gap" ? middle : add(ends[1], heading, 14 * pixel));
      const crowded = taken.some(([tx, ty]) => Math.abs(tx - x) < 23 * pixel && Math.abs(ty - y) < 13 * pixel);
      if (crowded || x < low[0] || x > high[0] || y < low[1] || y > high[1]) return [];
      taken.push([x, y]);
      const d = traced([ends, ...ends.map((end) => [add(end, tick), sub(end, tick)])]);
      const text = svg("text", { x, y, "font-size": 11 * pixel, "stroke-width": 3 * pixel }, number(size, 0));
      return [svg("g", { class: kind }, svg("path", { d }), text)];
    });
    refill(this.notes, nodes, this.spot && circleNode(this.spot, 15 * pixel, { class: "ring chosen" }));
  }
}
