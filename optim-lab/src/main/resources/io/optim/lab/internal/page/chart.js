/** Axes in an SVG element, and the way from values to its pixels. */

import { svg } from "./dom.js";
import { show } from "./words.js";

const MARGIN = { left: 50, right: 8, top: 16, bottom: 30 };

/** Browsers draw lines wrongly that end much further off, in pixels. */
const FAR = 1e5;

/**
 * From the least finite value to the greatest, with a margin of this part at each end.
 * @param {(number | null | undefined)[]} values
 */
export function range(values, margin = 0.06) {
  const finite = values.filter((value) => typeof value === "number").filter(Number.isFinite);
  const low = finite.reduce((a, b) => Math.min(a, b), finite[0] ?? 0);
  const high = finite.reduce((a, b) => Math.max(a, b), finite[0] ?? 0);
  const room = high > low ? margin * (high - low) : Math.abs(high) / 2 || 1;
  return [low - room, high + room];
}

/**
 * About so many round values within a range, no closer than the least step.
 * @param {number[]} ends
 * @param {number} count
 */
function ticks([low, high], count, least = 0) {
  const rough = Math.max(least, (high - low) / Math.max(2, count));
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * ([1, 2, 5].find((factor) => factor * unit >= rough) ?? 10);
  const first = Math.ceil(low / step);
  const length = Math.min(2 * count + 4, Math.floor(high / step) - first + 1);
  return Array.from({ length }, (_, k) => (first + k) * step);
}

/**
 * The width and height within the axes.
 * @param {SVGSVGElement} element
 */
export function innerSize(element) {
  return [
    Math.max(10, element.clientWidth - MARGIN.left - MARGIN.right),
    Math.max(10, element.clientHeight - MARGIN.top - MARGIN.bottom),
  ];
}

/**
 * The place of a pointer, as parts of the width from the left and of the height from the bottom.
 * @param {SVGSVGElement} element
 * @param {MouseEvent} event
 */
export function shares(element, event) {
  const box = element.getBoundingClientRect();
  const [width, height] = innerSize(element);
  return [
    (event.clientX - box.left - MARGIN.left) / width,
    1 - (event.clientY - box.top - MARGIN.top) / height,
  ];
}

export class Chart {
  /**
   * Clears the element, and draws the axes.
   * @param {SVGSVGElement} element
   * @param {number[]} view the ends of the horizontal axis, and then of the vertical
   * @param {string[]} titles
   * @param {{counts?: boolean, decades?: boolean, grid?: boolean}} style whether x is a whole number, and y a logarithm
   */
  constructor(element, view, titles, { counts = false, decades = false, grid = true } = {}) {
    const [width, height] = innerSize(element);
    this.view = view;
    this.width = width;
    this.height = height;
    this.inside = svg("svg", { width, height });
    const axes = svg("g", { transform: `translate(${MARGIN.left} ${MARGIN.top})` }, this.inside);
    /** @type {(x: number, y: number, anchor: string, text: string) => Element} */
    const label = (x, y, anchor, text) =>
      axes.appendChild(svg("text", { x, y, "text-anchor": anchor }, text));
    for (const x of ticks(view.slice(0, 2), Math.floor(width / 70), counts ? 1 : 0)) {
      label(this.x(x), height + 14, "middle", show(x, 12));
      this.line(
        grid
          ? [
              [x, view[2]],
              [x, view[3]],
            ]
          : [],
        "grid",
      );
    }
    for (const y of ticks(view.slice(2), Math.floor(height / 36), decades ? 1 : 0)) {
      const text = decades ? `1e${y}`.replace("1e0", "1") : show(y, 12);
      // A label too long for the margin goes inside.
      const fits = text.length <= 7;
      label(fits ? -4 : 3, this.y(y) + 4, fits ? "end" : "start", text);
      this.line(
        grid
          ? [
              [view[0], y],
              [view[1], y],
            ]
          : [],
        "grid",
      );
    }
    label(width, height + 28, "end", titles[0]);
    label(0, -5, "start", titles[1]);
    axes.append(svg("rect", { class: "frame", width, height }));
    element.replaceChildren(axes);
  }

  /** @param {number} value */
  x(value) {
    return pixel((this.width * (value - this.view[0])) / (this.view[1] - this.view[0]));
  }

  /** @param {number} value */
  y(value) {
    return pixel((this.height * (this.view[3] - value)) / (this.view[3] - this.view[2]));
  }

  /**
   * Through the points, with a gap at any that is not finite.
   * @param {(number | null)[][]} points
   * @param {string} style
   */
  line(points, style, closed = false) {
    let pen = "M";
    let d = "";
    for (const point of points) {
      d += isPoint(point) ? `${pen}${this.x(point[0])} ${this.y(point[1])}` : "";
      pen = isPoint(point) ? "L" : "M";
    }
    if (d) {
      this.inside.append(svg("path", { class: style, d: closed ? `${d}Z` : d }));
    }
  }

  /**
   * @param {(number | null)[][]} points
   * @param {string} style
   * @param {number} r
   */
  dots(points, style, r) {
    for (const [x, y] of points.filter(isPoint)) {
      this.inside.append(svg("circle", { class: style, cx: this.x(x), cy: this.y(y), r }));
    }
  }

  /**
   * Centred on a point, or so many pixels above it.
   * @param {(number | null)[]} point
   * @param {string} text
   * @param {string} style
   */
  text(point, text, style, above = 0) {
    if (isPoint(point)) {
      const place = { x: this.x(point[0]), y: this.y(point[1]) - above };
      this.inside.append(
        svg(
          "text",
          { ...place, class: style, "text-anchor": "middle", "dominant-baseline": "central" },
          text,
        ),
      );
    }
  }
}

/** @param {number} place */
function pixel(place) {
  return Math.round(10 * Math.max(-FAR, Math.min(FAR, place || 0))) / 10;
}

/**
 * @param {(number | null)[]} point
 * @returns {point is number[]}
 */
function isPoint(point) {
  return Number.isFinite(point[0]) && Number.isFinite(point[1]);
}
