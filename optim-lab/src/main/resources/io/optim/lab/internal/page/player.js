/** Stepping through a run: the buttons, the row's figures, and f along its line. */

import { Chart, range } from "./chart.js";
import { byId, html, onClick, typed } from "./dom.js";
import { say, show } from "./words.js";

/** @import { Row, Step } from "./types.js" */

/** A play takes about this long, in ms, within the limits on one frame. */
const PLAY = 12000;
const SHORTEST_FRAME = 40;
const LONGEST_FRAME = 700;

/** More trials crowd around the last one, and their numbers could not be read. */
const MOST_NUMBERED = 6;

const FIGURES = [
  ["point", "x"],
  ["value", "f"],
  ["gradient", "g"],
  ["d", "d"],
  ["t", "t"],
  ["H", "H"],
  ["beta", "β"],
  ["mu", "μ"],
  ["a", "a"],
  ["b", "b"],
  ["y", "y"],
  ["z", "z"],
  ["f(y)", "f(y)"],
  ["f(z)", "f(z)"],
  ["delta", "Δ"],
  ["r", "r"],
  ["P", "P"],
  ["lambda", "λ"],
  ["violation", "violation"],
  ["spread", "spread"],
];

export class Player {
  #slider = typed("slider", HTMLInputElement);
  #timer = 0;
  #goTo;

  /** @param {(index: number) => void} goTo */
  constructor(goTo) {
    this.#goTo = goTo;
    /** @type {(index: () => number) => () => void} */
    const jump = (index) => () => {
      this.pause();
      goTo(Math.max(0, Math.min(this.#last, index())));
    };
    onClick(
      "first",
      jump(() => 0),
    );
    onClick(
      "back",
      jump(() => this.#index - 1),
    );
    onClick(
      "forward",
      jump(() => this.#index + 1),
    );
    onClick(
      "last",
      jump(() => this.#last),
    );
    this.#slider.addEventListener(
      "input",
      jump(() => this.#index),
    );
    onClick("play", () => (this.#timer ? this.pause() : this.#play()));
    this.pause();
  }

  get #index() {
    return this.#slider.valueAsNumber;
  }

  get #last() {
    return Number(this.#slider.max);
  }

  pause() {
    clearInterval(this.#timer);
    this.#timer = 0;
    byId("play").textContent = say("Play");
  }

  #play() {
    byId("play").textContent = say("Pause");
    this.#goTo(this.#index < this.#last ? this.#index : 0);
    this.#timer = setInterval(
      () => (this.#index < this.#last ? this.#goTo(this.#index + 1) : this.pause()),
      Math.max(SHORTEST_FRAME, Math.min(LONGEST_FRAME, PLAY / this.#last)),
    );
  }

  /**
   * @param {Row[]} rows
   * @param {number} index
   */
  show(rows, index) {
    const row = rows[index];
    this.#slider.max = String(Math.max(0, rows.length - 1));
    this.#slider.value = String(index);
    byId("position").textContent = row ? `k = ${row.k} / ${rows.at(-1)?.k}` : "";
    this.#slider.setAttribute("aria-valuetext", `k = ${row?.k ?? 0}`);
    const figures = FIGURES.filter(([key]) => row && key in row).map(([key, title]) => [
      say(title),
      show(Reflect.get(row, key)),
    ]);
    byId("row").replaceChildren(
      ...[...figures, ...(row?.notes ?? []).map((note) => ["", note])].flatMap(([title, text]) => [
        html("dt", {}, title),
        html("dd", {}, text),
      ]),
    );
  }
}

/**
 * @param {Step} step
 * @param {string} style
 */
export function drawLine({ line, trials = [], taken = [] }, style) {
  byId("along").hidden = !line;
  if (!line) {
    return;
  }
  const [low, high] = range(line.map(([, f]) => f));
  const end = line.at(-1)?.[0] ?? 1;
  // A steep wall beyond the step would flatten the dip that the search was after.
  const ceiling = Math.max(line[0][1], taken[1]) + 1.5 * Math.abs(line[0][1] - taken[1]);
  const floor = Math.min(line[0][1], taken[1]) - 1.5 * Math.abs(line[0][1] - taken[1]);
  const heights = range([Math.max(low, floor), Math.min(high, ceiling)], 0.15);
  const chart = new Chart(typed("line", SVGSVGElement), [0, end, ...heights], ["t", "f(x + t d)"]);
  chart.line(line, "level path");
  trials.forEach(([t, f], k) => {
    // A trial that lies outside is shown on the frame, with an arrow.
    const point = [
      Math.min(t, 0.96 * end),
      Math.max(heights[0], Math.min(f ?? Infinity, 0.8 * heights[1] + 0.2 * heights[0])),
    ];
    const arrow = point[0] < t ? "→" : point[1] !== f ? "↑" : "";
    chart.dots(arrow ? [] : [point], `trial ${style}`, 3);
    chart.text(
      point,
      k < MOST_NUMBERED ? `${k + 1}${arrow}` : "",
      "label",
      arrow ? 11 * ((k % 3) - 1) : 11,
    );
  });
  chart.dots([taken], `now ${style}`, 5);
}
