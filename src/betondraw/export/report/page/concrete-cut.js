// The concrete where a plane cuts it: polygons, and the edge of their union.
import { add, chordsOf, dot, flatten, lift, mix, sidesOf, sub, turn, unit } from "./vectors.js";

const HAIR = 0.05;

// Where the line on which coordinate k is `at` crosses an outline, in order.
const crossings = (outline, k, at) =>
  sidesOf(outline)
    .filter(([a, b]) => a[k] <= at !== b[k] <= at)
    .map(([a, b]) => mix(a, b, (at - a[k]) / (b[k] - a[k])))
    .sort((a, b) => a[1 - k] - b[1 - k]);

function cutPrism(prism, axis, at) {
  if (prism.axis === axis) return prism.start <= at && at < prism.end ? [prism.outline] : [];
  const corner = (point, level) => flatten(lift(point, prism.axis, level), axis);
  return chordsOf(crossings(prism.outline, axis - (axis > prism.axis), at))
    .filter((_, k) => k % 2 === 0)
    .map(([a, b]) => [corner(a, prism.start), corner(b, prism.start), corner(b, prism.end), corner(a, prism.end)]);
}

export const cutConcrete = (prisms, axis, at) =>
  prisms.flatMap((prism) => cutPrism(prism, axis, at).map((outline) => ({ outline, context: prism.context })));

export const inConcrete = (faces, [x, y]) =>
  faces.some(({ outline }) => crossings(outline, 1, y).filter((point) => point[0] > x).length % 2 === 1);

// A side in pieces, parted wherever another side meets it.
function parted([a, b], others) {
  const along = sub(b, a);
  const shares = others.flatMap(([c, d]) => {
    const slant = turn(along, sub(d, c));
    const onOther = turn(sub(c, a), along) / slant;
    return onOther > -1e-6 && onOther < 1 + 1e-6 ? [turn(sub(c, a), sub(d, c)) / slant] : [];
  });
  const stops = [0, ...shares.filter((share) => share > 1e-6 && share < 1 - 1e-6).sort((p, q) => p - q), 1];
  return chordsOf(stops.map((share) => mix(a, b, share))).filter(([p, q]) => dot(sub(q, p), sub(q, p)) > HAIR ** 2);
}

export function surfaceOf(faces) {
  const sides = faces.flatMap(({ outline }) => sidesOf(outline));
  return sides
    .flatMap((side) => parted(side, sides))
    .filter(([a, b]) => {
      const [middle, [x, y]] = [mix(a, b, 0.5), unit(sub(b, a))];
      return inConcrete(faces, add(middle, [-y, x], HAIR)) !== inConcrete(faces, add(middle, [y, -x], HAIR));
    });
}
