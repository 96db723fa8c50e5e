/** The first tab. It joins the form, the server's runs, and all that shows them. */

import { ask, Channel } from "./api.js";
import { innerSize } from "./chart.js";
import { byId, colour, html, onClick, settled, typed } from "./dom.js";
import { clearFault, showFault } from "./faults.js";
import { setUpForm, showReading } from "./form.js";
import { listen } from "./gestures.js";
import { Landscape } from "./landscape.js";
import { drawLine, Player } from "./player.js";
import { Prover } from "./proof.js";
import { drawConvergence, markRow, showEnds, showTable } from "./runs.js";
import { fill, get, set } from "./state.js";
import { chooseView, chosenView, plane, rounded, viewOf } from "./view.js";
import { say } from "./words.js";

/** @import { Catalogue, Reading, Row, Solution, Step } from "./types.js" */

/** The fields that change what the plot is a picture of. */
const SUBJECT = ["function", "formula", "box", "subject-to", "maximize"];

/** A run shows its progress after this long, and so often, in ms. */
const PROGRESS = 300;

export class Minimizing {
  #tab = byId("minimize");
  #plot = typed("plot", SVGSVGElement);
  #landscape = new Landscape(this.#plot);
  #player = new Player((index) => this.#goTo(this.#run?.rows[index]?.k ?? 0));
  #solves = new Channel((fault) => showFault(this.#tab, fault));
  #steps = new Channel();
  #prover = new Prover(() => this.#draw());
  /** @type {string[]} */
  #variables = [];
  /** @type {Solution | undefined} */
  #solution;
  /** @type {number[] | undefined} the start as it is being moved, ahead of the paths */
  #start;
  /** @type {{row: Row, step: Step} | undefined} */
  #step;
  #isRead = false;

  /** The table is slow to make, and need not follow a drag. */
  #tabulate = settled(120, () => {
    if (this.#run) {
      showTable(this.#run, (k) => this.#goTo(k));
      markRow(this.#index);
    }
  });

  /** @param {Catalogue} catalogue */
  constructor(catalogue) {
    const solveSoon = settled(250, () => this.#solve());
    setUpForm(catalogue, (name) => {
      const isElsewhere = [...SUBJECT, "from"].includes(name);
      set({ k: "", ...(isElsewhere ? { view: "" } : {}) });
      if (SUBJECT.includes(name)) {
        this.#prover.forget();
      }
      this.#isRead = false;
      this.#start = undefined;
      this.#tab.setAttribute("aria-busy", "true");
      solveSoon();
    });
    listen(this.#plot, {
      placeStart: (place) => this.#placeStart(place),
      startPlace: () =>
        this.#axes.map(
          (axis, k) => ((this.#startPoint[axis] ?? 0) - this.#view[2 * k]) / this.#extent(k),
        ),
      pan: (move) =>
        this.#look(this.#view.map((end, k) => end + move[k >> 1] * this.#extent(k >> 1))),
      zoom: (factor, about) =>
        this.#look(
          this.#view.map(
            (end, k) => this.#at(about, k >> 1) + factor * (end - this.#at(about, k >> 1)),
          ),
        ),
    });
    onClick("zoom-fit", () => this.#reframe());
    onClick("stop", () => this.#solves.stop());
    ["across", "up"].forEach((id, k) =>
      byId(id).addEventListener("change", () => {
        const axes = this.#axes;
        const axis = typed(id, HTMLSelectElement).selectedIndex;
        const other = axes[1 - k] === axis ? axes[k] : axes[1 - k];
        set({ plane: (k === 0 ? [axis, other] : [other, axis]).join(",") });
        this.#step = undefined;
        this.#reframe();
      }),
    );
    new ResizeObserver(() => this.#draw()).observe(this.#plot);
    this.#solve();
  }

  get #axes() {
    return plane(this.#variables.length);
  }

  get #view() {
    return (
      chosenView() ??
      (this.#solution ? viewOf(this.#solution, this.#axes, innerSize(this.#plot)) : [-1, 1, -1, 1])
    );
  }

  get #shown() {
    return Math.max(
      0,
      this.#solution?.runs.findIndex(({ method }) => method === get("shown")) ?? 0,
    );
  }

  get #run() {
    return this.#solution?.runs[this.#shown];
  }

  /** Of the row that the address asks for, or else of the last. */
  get #index() {
    const rows = this.#run?.rows ?? [];
    const index = get("k") ? rows.findIndex(({ k }) => k >= Number(get("k"))) : -1;
    return index < 0 ? rows.length - 1 : index;
  }

  get #startPoint() {
    return this.#start ?? this.#solution?.start ?? this.#solution?.best ?? [];
  }

  /** @param {number} axis 0 across, 1 up */
  #extent(axis) {
    return this.#view[2 * axis + 1] - this.#view[2 * axis];
  }

  /**
   * @param {number[]} place as parts of the window
   * @param {number} axis
   */
  #at(place, axis) {
    return this.#view[2 * axis] + place[axis] * this.#extent(axis);
  }

  /** @param {number[]} view */
  #look(view) {
    chooseView(view);
    this.#draw();
  }

  #reframe() {
    set({ view: "" });
    this.#showRun();
  }

  /** @param {number[]} place */
  #placeStart(place) {
    chooseView(this.#view);
    this.#start = this.#variables.map((_, i) => {
      const axis = this.#axes.indexOf(i);
      return axis < 0
        ? (this.#startPoint[i] ?? 0)
        : rounded(this.#at(place, axis), this.#extent(axis), 3);
    });
    set({ from: this.#start.join(", "), k: "" });
    fill(byId("problem"));
    this.#draw();
    this.#solve();
  }

  /** @param {number} k */
  #goTo(k) {
    set({ k: String(k) });
    this.#draw();
    markRow(this.#index);
  }

  #solve() {
    this.#player.pause();
    this.#tab.setAttribute("aria-busy", "true");
    this.#solves.request(async (job) => {
      const watch = setInterval(() => this.#showProgress(job), PROGRESS);
      try {
        const subject = JSON.stringify(
          SUBJECT.map((name) => (name === "formula" && get("function") ? "" : get(name))),
        );
        const variables = this.#isRead ? this.#variables : await this.#read(job);
        const solution = { ...(await ask("solve", { job })), subject };
        return () => {
          this.#variables = variables;
          this.#solution = solution;
          this.#isRead = true;
          clearFault(this.#tab);
          this.#showRun();
        };
      } finally {
        clearInterval(watch);
        byId("busy").hidden = true;
        this.#tab.removeAttribute("aria-busy");
      }
    });
  }

  /** @param {string} job */
  async #read(job) {
    /** @type {Reading} */
    const reading = await ask("read", { job });
    const n = reading.variables.length;
    // A function of other variables, or one that has just become the user's own, needs a start.
    const isOther = this.#variables.length > 0 && n !== this.#variables.length;
    if (
      !get("function") &&
      document.activeElement !== byId("from") &&
      (isOther || !(get("from") || get("box")))
    ) {
      const before = this.#solution?.start ?? [];
      set({ from: get("box") ? "" : reading.variables.map((_, i) => before[i] ?? 1).join(", ") });
      fill(byId("problem"));
    }
    showReading(reading);
    return reading.variables;
  }

  /** @param {string} job */
  async #showProgress(job) {
    const { progress } = await ask("progress", { job }).catch(() => ({}));
    if (this.#solves.job === job) {
      byId("progress").textContent = progress || say("Working…");
      byId("busy").hidden = false;
    }
  }

  #showRun() {
    byId("slice").hidden = this.#variables.length <= 2;
    ["across", "up"].forEach((id, k) => {
      byId(id).replaceChildren(...this.#variables.map((name) => html("option", {}, name)));
      typed(id, HTMLSelectElement).selectedIndex = this.#axes[k];
    });
    typed("from", HTMLInputElement).placeholder = this.#solution?.start?.join(", ") ?? "";
    showEnds(this.#solution?.runs ?? [], this.#shown, (method) => {
      set({ shown: method, k: "" });
      this.#player.pause();
      this.#showRun();
    });
    this.#draw();
    this.#tabulate();
  }

  #draw() {
    const solution = this.#solution;
    if (!solution || this.#tab.hidden) {
      return;
    }
    const rows = this.#run?.rows ?? [];
    const row = rows[this.#index];
    const step = this.#step?.row === row ? this.#step?.step : undefined;
    this.#landscape.show({
      solution,
      variables: this.#variables,
      axes: this.#axes,
      view: this.#view,
      shown: this.#shown,
      row,
      start: this.#start ?? solution.start,
      ellipse: step?.ellipse,
      regions: this.#prover.regions,
    });
    drawConvergence(solution.runs, this.#shown, row);
    this.#player.show(rows, this.#index);
    if (step || !row) {
      drawLine(step ?? {}, colour(this.#shown));
      return;
    }
    this.#steps.request(async (job) => {
      const { point, d, t, H, trials } = row;
      const answer = await ask("step", { job, point, d, t, H, trials, plane: this.#axes }).catch(
        () => ({}),
      );
      return () => {
        this.#step = { row, step: answer };
        this.#draw();
      };
    });
  }
}
