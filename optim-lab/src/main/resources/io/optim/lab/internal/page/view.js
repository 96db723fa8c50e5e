/** The window on the function: which two variables, and how much of them. */

import { range } from "./chart.js";
import { numbers, set } from "./state.js";

/** Both axes get one scale, so that right angles look right, unless it would stretch one by more. */
const MOST_STRETCH = 8;

/** Doubles can no longer tell the pixels of a narrower window apart. */
const NARROWEST = 1e-11;
const WIDEST = 1e150;

/**
 * The indices of the variables across and up.
 * @param {number} n
 */
export function plane(n) {
  const axes = numbers("plane", 2);
  const valid =
    axes?.every((axis) => Number.isInteger(axis) && axis >= 0 && axis < n) && axes[0] !== axes[1];
  return axes && valid && n > 2 ? axes : [0, 1];
}

/** The ends of the horizontal axis and of the vertical, if they have been chosen. */
export function chosenView() {
  const view = numbers("view", 4);
  return view && isSound(view) ? view : undefined;
}

/** @param {number[]} view */
function isSound(view) {
  return [0, 2].every((k) => {
    const width = view[k + 1] - view[k];
    return width > NARROWEST * Math.abs(view[k]) && width > 1 / WIDEST && width < WIDEST;
  });
}

/** @param {number[]} view */
export function chooseView(view) {
  if (isSound(view)) {
    set({ view: view.map((end, k) => rounded(end, view[k | 1] - view[k & 2], 4)).join(",") });
  }
}

/**
 * A value without the digits that lie so many places below a length.
 * @param {number} value
 * @param {number} length
 * @param {number} places
 */
export function rounded(value, length, places) {
  const unit = 10 ** (Math.floor(Math.log10(length)) - places);
  return Number((Math.round(value / unit) * unit).toPrecision(15));
}

/**
 * The box if it is finite, and otherwise the paths. A run that flew off adds only its start.
 * @param {import("./types.js").Solution} solution
 * @param {number[]} axes
 * @param {number[]} size of the plot, in pixels
 */
export function viewOf({ runs, start, box }, axes, size) {
  const points = runs.flatMap(({ status, rows }) =>
    rows
      .filter(
        (row) =>
          row.k === 0 ||
          (status !== "UNBOUNDED" &&
            Number(row.value) <= Math.abs(Number(rows[0].value)) * 1e6 + 1e6),
      )
      .map((row) => row.point),
  );
  const ends = axes.map((axis) =>
    box?.[axis]?.every(Number.isFinite)
      ? range(box[axis], 0.02)
      : range(
          [start, ...points].map((x) => x?.[axis]),
          0.2,
        ),
  );
  const steps = ends.map(([low, high], k) => (high - low) / size[k]);
  const step = Math.max(...steps);
  const isPlane = (start ?? points[0] ?? []).length > 1;
  const view = ends.flatMap(([low, high], k) => {
    const more = isPlane && step < MOST_STRETCH * steps[k] ? ((step - steps[k]) * size[k]) / 2 : 0;
    return [low - more, high + more];
  });
  return isSound(view) ? view : [-1, 1, -1, 1];
}
