/** The main plot: level lines or a graph, the constraints, the paths, and the state of one iteration. */

import { ask, Channel } from "./api.js";
import { Chart, range } from "./chart.js";
import { byId, colour, settled, svg } from "./dom.js";
import { say, show } from "./words.js";

/** @import { Row, Solution, StationaryPoint, Terrain } from "./types.js" */

/**
 * @typedef {object} Scene
 * @property {Solution} solution
 * @property {string[]} variables
 * @property {number[]} axes
 * @property {number[]} view
 * @property {number} shown the index of the run that is stepped through
 * @property {Row} [row] its present row
 * @property {number[]} [start]
 * @property {number[][]} [ellipse]
 * @property {number[][][]} regions that may hold the global optimum
 */

/** @type {Record<string, string>} */
const MARKS = { minimum: "✚", maximum: "▲", saddle: "✖", degenerate: "◆" };
const MOST_LARGE = 20;
const MOST_DOTTED = 150;

/** H is drawn for its shape, at this part of the plot's height. */
const ELLIPSE = 0.17;

export class Landscape {
  #plot;
  /** @type {Scene | undefined} */
  #scene;
  #wanted = "";
  /** @type {{terrain: Terrain, view: number[], subject: string, layer: Element} | undefined} */
  #ground;
  /** @type {StationaryPoint[]} */
  #stationary = [];
  #terrains = new Channel();
  #searches = new Channel();
  #fetchSoon = settled(60, () => this.#fetch());

  /** @param {SVGSVGElement} plot */
  constructor(plot) {
    this.#plot = plot;
  }

  /** @param {Scene} scene */
  show(scene) {
    this.#scene = scene;
    const wanted = JSON.stringify([
      subjectOf(scene),
      scene.view,
      scene.variables.length > 2 && show(scene.solution.best, 4),
    ]);
    if (wanted !== this.#wanted) {
      this.#wanted = wanted;
      this.#fetchSoon();
    }
    this.#draw();
  }

  #fetch() {
    const scene = this.#scene;
    if (!scene) {
      return;
    }
    const { view, axes: plane, solution, variables } = scene;
    const subject = subjectOf(scene);
    const anchor = solution.best ?? solution.start ?? variables.map(() => 0);
    this.#terrains.request(async (job) => {
      const terrain = await ask("terrain", { job, view, plane, anchor });
      return () => {
        this.#stationary = this.#ground?.subject === subject ? this.#stationary : [];
        this.#ground = { terrain, view, subject, layer: layerOf(terrain) };
        this.#draw();
        this.#searches.request(async (job) => {
          const { points } = await ask("stationary", { job, view, plane });
          return () => {
            this.#stationary = this.#ground?.subject === subject ? points : [];
            this.#draw();
          };
        });
      };
    });
  }

  #draw() {
    const scene = this.#scene;
    if (!scene) {
      return;
    }
    const { axes, variables } = scene;
    const ground = this.#ground?.subject === subjectOf(scene) ? this.#ground : undefined;
    const isGraph = variables.length === 1;
    const heights = range(
      (ground?.terrain.graph ?? []).map(([, f]) => f),
      0.1,
    );
    const view = isGraph ? [...scene.view.slice(0, 2), ...heights] : scene.view;
    const chart = new Chart(
      this.#plot,
      view,
      [variables[axes[0]], isGraph ? "f" : variables[axes[1]]],
      { grid: isGraph },
    );
    /** @type {(x: number[], f?: number | null) => (number | null)[]} */
    const place = (x, f = null) => [x[axes[0]], isGraph ? f : x[axes[1]]];
    const stationary = ground ? this.#stationary : [];
    if (ground) {
      drawGround(
        chart,
        ground.terrain,
        ground.layer,
        isGraph ? [...ground.view.slice(0, 2), ...heights] : ground.view,
      );
    }
    stationary.forEach(({ point, value, kind }) =>
      chart.text(
        place(point, value),
        MARKS[kind],
        stationary.length > MOST_LARGE ? "label mark many" : "label mark",
      ),
    );
    byId("key").textContent = [
      ...new Set(stationary.map(({ kind }) => `${MARKS[kind]} ${say(kind)}`)),
    ].join(" · ");
    drawRuns(chart, scene, place);
    for (const sides of scene.regions) {
      const [[a, b], [c, d]] = [sides[axes[0]], isGraph ? view.slice(2) : sides[axes[1]]];
      chart.line(
        [
          [a, c],
          [b, c],
          [b, d],
          [a, d],
        ],
        "region",
        true,
      );
      chart.dots([[(a + b) / 2, (c + d) / 2]], "region", 9);
    }
    if (scene.start) {
      const first = scene.solution.runs
        .flatMap(({ rows }) => rows.slice(0, 1))
        .find((row) => row.point[0] === scene.start?.[0]);
      chart.dots([place(scene.start, first?.value ?? view[2])], "start", 7);
    }
  }
}

/**
 * What the ground is a picture of.
 * @param {Scene} scene
 */
function subjectOf(scene) {
  return JSON.stringify([scene.solution.subject, scene.axes]);
}

/**
 * The lines in the server's units, made once and then only moved.
 * @param {Terrain} terrain
 */
function layerOf({ levels = [], edges, infeasible }) {
  /** @type {(ends: number[], style: string) => Element} */
  const path = (ends, style) =>
    svg("path", { class: style, d: ends.map((end, k) => "M L "[k % 4] + end).join("") });
  return svg(
    "g",
    {},
    path(infeasible.ends, "infeasible"),
    ...levels.map(({ ends }) => path(ends, "level")),
    ...edges.map(({ ends }) => path(ends, "edge")),
  );
}

/**
 * @param {Chart} chart
 * @param {Terrain} terrain
 * @param {Element} layer
 * @param {number[]} view for which the server has drawn it
 */
function drawGround(chart, { levels = [], graph = [], units, columns }, layer, view) {
  const width = chart.x(view[1]) - chart.x(view[0]);
  const height = chart.y(view[3]) - chart.y(view[2]);
  layer.setAttribute(
    "transform",
    `matrix(${width / units} 0 0 ${height / units} ${chart.x(view[0])} ${chart.y(view[2])})`,
  );
  layer.firstElementChild?.setAttribute("stroke-width", String(width / columns + 1));
  chart.inside.append(layer);
  chart.line(graph, "level path");
  /** @type {number[][]} */
  const taken = [];
  levels.forEach(({ label, ends }, rank) => {
    // Labels begin at different parts of their lines, and keep off each other and the frame.
    const at = 4 * Math.floor((((0.3 + 0.382 * rank) % 1) * ends.length) / 4);
    const [u, v] = [ends[at] / units, ends[at + 1] / units];
    const isClear = taken.every(
      ([x, y]) => Math.abs(x - u) * width > 45 || Math.abs((y - v) * height) > 16,
    );
    if (isClear && [u, v].every((share) => share > 0.05 && share < 0.95)) {
      taken.push([u, v]);
      chart.text(
        [view[0] + u * (view[1] - view[0]), view[2] + v * (view[3] - view[2])],
        label,
        "label",
      );
    }
  });
}

/**
 * @param {Chart} chart
 * @param {Scene} scene
 * @param {(x: number[], f?: number | null) => (number | null)[]} place
 */
function drawRuns(chart, { solution, shown, row, ellipse }, place) {
  solution.runs.forEach(({ rows }, rank) => {
    const all = rows.map(({ point, value }) => place(point, value));
    const past = rank === shown && row ? all.slice(0, rows.indexOf(row) + 1) : all;
    chart.line(all.slice(Math.max(0, past.length - 1)), `path ahead ${colour(rank)}`);
    chart.line(past, `path ${colour(rank)}`);
    chart.dots(all.length > MOST_DOTTED ? [] : past, colour(rank), 2.5);
  });
  if (!row) {
    return;
  }
  const style = colour(shown);
  const [x, y] = place(row.point, row.value);
  const [, , bottom, top] = chart.view;
  chart.line(
    (row.simplex ?? []).map((vertex) => place(vertex)),
    `shape ${style}`,
    true,
  );
  chart.dots(
    (row.population ?? []).map((member) => place(member).map((c) => c ?? bottom)),
    `member ${style}`,
    3,
  );
  if (row.a !== undefined && row.b !== undefined) {
    const [a, b] = [row.a ?? chart.view[0], row.b ?? chart.view[1]];
    chart.line(
      [
        [a, bottom],
        [b, bottom],
        [b, top],
        [a, top],
      ],
      `band ${style}`,
      true,
    );
    for (const name of /** @type {const} */ (["y", "z"])) {
      const point = [row[name] ?? null, row[`f(${name})`] ?? null];
      chart.dots([point], style, 4);
      chart.text(point, name, "label mark", 14);
    }
  }
  if (ellipse && x !== null && y !== null) {
    const [across, up] = [
      chart.width / (chart.view[1] - chart.view[0]),
      chart.height / (top - bottom),
    ];
    const size =
      (ELLIPSE * chart.height) /
      Math.max(...ellipse.map(([u, v]) => Math.hypot(u * across, v * up)));
    chart.line(
      ellipse.map(([u, v]) => [x + size * u, y + size * v]),
      `shape ellipse ${style}`,
      true,
    );
  }
  chart.dots([[x, y]], `now ${style}`, 5.5);
}
