/** What stands beside the plot: each run's end, the convergence, and the table of iterations. */

import { Chart, range } from "./chart.js";
import { byId, colour, html, table, typed } from "./dom.js";
import { nameOf, say, show } from "./words.js";

/** @import { Row, Run } from "./types.js" */

/** The columns that a row may have, with their titles and digits. */
const COLUMNS = /** @type {[string, string, number][]} */ ([
  ["k", "k", 12],
  ["a", "a", 6],
  ["b", "b", 6],
  ["y", "y", 6],
  ["z", "z", 6],
  ["point", "x", 5],
  ["value", "f", 7],
  ["gradientNorm", "‖g‖", 3],
  ["t", "t", 3],
  ["beta", "β", 3],
  ["mu", "μ", 4],
  ["r", "r", 4],
  ["violation", "violation", 3],
]);

/**
 * @param {Run[]} runs
 * @param {number} shown
 * @param {(method: string) => void} choose
 */
export function showEnds(runs, shown, choose) {
  const hadFocus = byId("runs").contains(document.activeElement);
  const buttons = runs.map((run, k) => {
    const button = html(
      "button",
      { type: "button", class: `run ${colour(k)}`, "aria-pressed": k === shown },
      html("span", { class: "name" }, `${nameOf(run.method)}: ${nameOf(run.status)}`),
      ...figures(run).map((line) => html("span", { class: "figure" }, line)),
      html("span", { class: run.status === "CONVERGED" ? "reason" : "reason failed" }, run.reason),
    );
    button.addEventListener("click", () => choose(run.method));
    return button;
  });
  byId("runs").replaceChildren(...buttons);
  if (hadFocus) {
    buttons[shown]?.focus();
  }
}

/** @param {Run} run */
function figures({ point, value, iterations = 0, evaluations = 0, multipliers }) {
  return point
    ? [
        `x = ${show(point, 10)}`,
        `f = ${show(value, 10)}${multipliers?.length ? `, λ = ${show(multipliers)}` : ""}`,
        say("Iterations: {0}; evaluations: {1}.", iterations, evaluations),
      ]
    : [];
}

/**
 * @param {Run[]} runs
 * @param {number} shown
 * @param {Row} [row]
 */
export function drawConvergence(runs, shown, row) {
  const logs = runs.flatMap(({ rows }) => rows.map(({ error }) => Math.log10(error ?? NaN)));
  const [low, high] = range(logs);
  // An error of zero is drawn on the floor.
  const floor = logs.includes(-Infinity) ? Math.floor(low) - 1 : low;
  /** @type {(row: Row) => number[]} */
  const place = ({ k, error }) => [k, Math.max(floor, Math.log10(error ?? NaN))];
  const last = Math.max(1, ...runs.map(({ rows }) => rows.at(-1)?.k ?? 0));
  const chart = new Chart(
    typed("convergence", SVGSVGElement),
    [0, 1.03 * last, Math.floor(floor), Math.ceil(high) + (high - floor) / 8],
    [say("iteration"), "|f − f*|"],
    { counts: true, decades: true },
  );
  runs.forEach(({ rows }, k) => chart.line(rows.map(place), `path ${colour(k)}`));
  chart.dots(row ? [place(row)] : [], `now ${colour(shown)}`, 5);
}

/**
 * @param {Run} run
 * @param {(k: number) => void} choose
 */
export function showTable({ rows }, choose) {
  /** @type {(row: Row, key: string) => unknown} */
  const cell = (row, key) => Reflect.get(row, key) ?? undefined;
  const columns = COLUMNS.filter(([key]) => rows.some((row) => cell(row, key) !== undefined));
  const cells = rows.map((row) => [
    ...columns.map(([key, , digits]) => show(cell(row, key), digits)),
    row.notes.join("; "),
  ]);
  const element = table([...columns.map(([, title]) => say(title)), ""], cells);
  element
    .querySelectorAll("tbody tr")
    .forEach((line, index) => line.addEventListener("click", () => choose(rows[index].k)));
  const isThinned = rows.length <= (rows.at(-1)?.k ?? -1);
  byId("iterations").replaceChildren(
    ...(isThinned
      ? [
          html(
            "p",
            { class: "note" },
            say("Some rows of this long run are left out; CSV has them all."),
          ),
        ]
      : []),
    element,
  );
}

/** @param {number} index */
export function markRow(index) {
  const box = byId("iterations");
  box.querySelector("[aria-current]")?.removeAttribute("aria-current");
  const line = box.querySelectorAll("tbody tr")[index];
  if (line instanceof HTMLElement) {
    line.setAttribute("aria-current", "true");
    box.scrollTop = line.offsetTop - box.clientHeight / 2;
  }
}
