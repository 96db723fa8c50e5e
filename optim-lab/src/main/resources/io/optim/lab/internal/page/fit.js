/** The second tab: a model fitted to a table. */

import { ask, Channel, Fault } from "./api.js";
import { Chart, range } from "./chart.js";
import { byId, html, onClick, settled, table, typed } from "./dom.js";
import { showText } from "./exports.js";
import { clearFault, showFault } from "./faults.js";
import { bind, fill, get, set } from "./state.js";
import { nameOf, say, show } from "./words.js";

/** @import { Fit } from "./types.js" */

/** Made-up numbers. */
const EXAMPLE = {
  model: "y = a*exp(-b*x) + c",
  table:
    "x\ty\n0\t5.41\n1\t3.93\n2\t2.95\n3\t2.16\n4\t1.71\n5\t1.30\n6\t1.11\n7\t0.87\n8\t0.79\n9\t0.66\n10\t0.65\n",
};

/** What the server takes. */
const MOST_BYTES = 3e6;

export class Fitting {
  #tab = byId("fit");
  #fits = new Channel((fault) => showFault(this.#tab, fault));
  /** @type {{name: string, bytes: string} | undefined} */
  #file;
  /** @type {Fit | undefined} */
  #fit;

  constructor() {
    if (!get("model") && !get("table")) {
      set(EXAMPLE);
    }
    const solveSoon = settled(350, () => this.#solve());
    bind(byId("data"), (name) => {
      this.#file = name === "table" ? undefined : this.#file;
      solveSoon();
    });
    const picker = typed("file", HTMLInputElement);
    onClick("pick", () => picker.click());
    picker.addEventListener("change", () =>
      this.#open(picker.files?.[0]).then(() => (picker.value = "")),
    );
    this.#tab.addEventListener("dragover", (event) => {
      if (event.dataTransfer?.types.includes("Files")) {
        event.preventDefault();
        this.#tab.classList.add("dropping");
      }
    });
    this.#tab.addEventListener("dragleave", () => this.#tab.classList.remove("dropping"));
    this.#tab.addEventListener("drop", (event) => {
      this.#tab.classList.remove("dropping");
      if (event.dataTransfer?.files.length) {
        event.preventDefault();
        void this.#open(event.dataTransfer.files[0]);
      }
    });
    onClick("fit-stop", () => this.#fits.stop());
    onClick("fit-command", () => this.#fit && showText(this.#fit.command));
    new ResizeObserver(() => this.#fit && draw(this.#fit)).observe(byId("fitted"));
    this.#solve();
  }

  /**
   * The server gets the bytes, since it knows their encodings and workbooks.
   * @param {File | undefined} file
   */
  async #open(file) {
    if (file && file.size > MOST_BYTES) {
      showFault(
        this.#tab,
        new Fault({
          field: "table",
          error: say("The page takes 3 MB; use the command line for more."),
        }),
      );
    } else if (file) {
      const bytes = new Uint8Array(await file.arrayBuffer());
      this.#file = {
        name: file.name,
        bytes: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")),
      };
      const text = new TextDecoder().decode(bytes);
      set({ table: text.includes("\ufffd") || text.includes("\0") ? "" : text });
      fill(byId("data"));
      this.#solve();
    }
  }

  #solve() {
    byId("file-name").textContent = this.#file?.name ?? "";
    this.#fits.request(async (job) => {
      const slow = setTimeout(() => (byId("fit-busy").hidden = false), 500);
      try {
        const fit = await ask("fit", { job, ...(this.#file ?? { table: get("table") }) });
        return () => {
          this.#fit = fit;
          clearFault(this.#tab);
          describe(fit);
          draw(fit);
        };
      } finally {
        clearTimeout(slow);
        byId("fit-busy").hidden = true;
      }
    });
  }
}

/** @param {Fit} fit */
function describe(fit) {
  const rows = fit.parameters.map(({ name, value, error, interval }) => [
    name,
    show(value, 7),
    show(error, 3),
    show(interval, 4),
  ]);
  byId("estimates").replaceChildren(
    html("p", {}, html("strong", {}, fit.formula)),
    html("div", { class: "scroll" }, table(["", say("value"), "±", say("95% interval")], rows)),
    html(
      "p",
      {},
      say("Rows: {0}; sum of squares: {1}; R² = {2}.", fit.rows, show(fit.rss), show(fit.rSquared)),
    ),
    html(
      "p",
      { class: fit.status === "CONVERGED" ? "note" : "failed" },
      `${nameOf(fit.status)}: ${fit.reason}`,
    ),
    ...fit.warnings.map((line) => html("p", { class: "warning" }, line)),
    ...fit.reading.map((line) => html("p", { class: "note" }, line)),
  );
}

/** @param {Fit} fit */
function draw({ points, curve, xTitle, yTitle }) {
  const across = range(
    points.map(([x]) => x),
    0.03,
  );
  const r = points.length > 300 ? 1.5 : 3.5;
  const chart = new Chart(
    typed("curve", SVGSVGElement),
    [
      ...across,
      ...range(
        points.map(([, y]) => y),
        0.1,
      ),
    ],
    [xTitle, yTitle],
  );
  chart.line(
    [...curve.map(([x, , low]) => [x, low]), ...curve.map(([x, , , high]) => [x, high]).reverse()],
    "band s1",
    true,
  );
  chart.dots(points, "s0", r);
  chart.line(curve, "path s1");
  const below = new Chart(
    typed("residuals", SVGSVGElement),
    [...across, ...range([0, ...points.map(([, , e]) => e)], 0.25)],
    [xTitle, say("residual")],
  );
  below.line(
    across.map((x) => [x, 0]),
    "s1",
  );
  below.dots(
    points.map(([x, , e]) => [x, e]),
    "s0",
    r,
  );
}
