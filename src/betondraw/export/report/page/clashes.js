import { boundsOf, chordsOf, mix, norm, shareNearest, sub } from "./vectors.js";

const NEAR_CLASH = 40; // mm

// A neighbour's steel is not in a member's view, so the bar that runs into it is found from the check's point.
export function markClashes({ checks, sets }) {
  const spots = checks.filter(({ rule, status, at }) => rule === "clash" && status === "error" && at);
  const boxes = spots.length ? sets.map((set) => boundsOf(set.points)) : [];
  for (const { at } of spots) {
    let best = { miss: Number.POSITIVE_INFINITY };
    for (const [index, set] of sets.entries()) {
      const [low, high] = boxes[index];
      for (const [copy, offset] of set.offsets.entries()) {
        const point = sub(at, offset);
        if (point.some((value, k) => value < low[k] - NEAR_CLASH || value > high[k] + NEAR_CLASH)) continue;
        for (const [a, b] of chordsOf(set.points)) {
          const miss = norm(sub(point, mix(a, b, shareNearest(point, a, b))));
          if (miss < best.miss) best = { miss, set, copy };
        }
      }
    }
    if (best.miss < NEAR_CLASH) best.set.clashes.push(best.copy);
  }
}
