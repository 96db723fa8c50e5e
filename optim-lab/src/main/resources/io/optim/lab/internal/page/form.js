/** The fields of the problem, the methods and their settings. */

import { byId, colour, html, typed } from "./dom.js";
import { bind, fill, get, set } from "./state.js";
import { nameOf, say } from "./words.js";

/** @type {Record<string, string[]>} each setting's label, and what stands in it when it is empty */
const SETTINGS = {
  "line-search": ["Line search"],
  step: ["Step"],
  interval: ["Interval of t", "0:1"],
  "search-tolerance": ["Last width"],
  offset: ["Offset"],
  restart: ["Restart", "never, n, powell, 5"],
  "initial-matrix": ["Initial matrix H₀", "1, 0; 0, 1"],
  omega: ["Factor ω", "1"],
  phi: ["Share of BFGS φ", "0.5"],
  memory: ["Memory", "10"],
  mu: ["Damping μ₀", "1e4"],
  "mu-factors": ["Factors of μ", "0.5, 2"],
  r: ["First r", "1"],
  "r-factor": ["Factor of r", "10"],
  population: ["Population"],
  "crossover-rate": ["Crossover rate"],
  "mutation-rate": ["Mutation rate"],
  sigma: ["First σ", "0.25"],
  seed: ["Seed", "1"],
  "gradient-tolerance": ["ε₁: gradient"],
  "value-tolerance": ["ε₂: change in f"],
  "step-tolerance": ["δ: step"],
  "max-iterations": ["Most iterations"],
  "max-evaluations": ["Most evaluations"],
};

const SEARCHES = [
  ["", "default"],
  ["analytic", "exact"],
  ["golden", "golden section"],
  ["cubic", "cubic interpolation"],
  ["quadratic", "quadratic interpolation"],
  ["wolfe", "Wolfe"],
  ["backtracking", "backtracking"],
  ["fletcher", "Fletcher's"],
  ["constant", "constant step"],
  ["shrinking", "shrinking step"],
];

const SMALLEST_TYPE = 0.7;
const ASSIGNMENT = /^rosenbrock-(\d+)$/;

/**
 * @param {import("./types.js").Catalogue} catalogue
 * @param {(name: string) => void} changed
 */
export function setUpForm(catalogue, changed) {
  /** @type {(value: string, text: string) => HTMLElement} */
  const option = (value, text) => html("option", { value }, text);
  const { functions, methods } = catalogue;
  byId("function").append(
    html(
      "optgroup",
      { label: say("Test functions") },
      ...functions.filter((name) => !ASSIGNMENT.test(name)).map((name) => option(name, name)),
    ),
    html(
      "optgroup",
      { label: say("Assignments") },
      ...functions
        .filter((name) => ASSIGNMENT.test(name))
        .map((name) => option(name, say("Assignment {0}", name.replace(ASSIGNMENT, "$1")))),
    ),
  );
  const adder = typed("add-method", HTMLSelectElement);
  adder.append(...methods.map((name) => option(name, nameOf(name))));
  // On a closed list, each arrow key would add a method.
  adder.addEventListener("keydown", (event) => {
    if (event.key.startsWith("Arrow") && "showPicker" in adder) {
      event.preventDefault();
      adder.showPicker();
    }
  });
  adder.addEventListener("change", () => {
    choose([...chosenMethods(), adder.value], changed);
    adder.value = "";
  });
  for (const [name, [label, placeholder = ""]] of Object.entries(SETTINGS)) {
    const field =
      name === "line-search"
        ? html(
            "select",
            { id: name, name },
            ...SEARCHES.map(([value, text]) => option(value, say(text))),
          )
        : html("input", { id: name, name, placeholder, autocapitalize: "off" });
    byId("settings").append(html("label", { hidden: "" }, html("span", {}, say(label)), field));
  }
  showMethods(changed);
  bind(byId("choice"), changed);
  bind(byId("problem"), (name) => {
    if (name === "function" && get("function")) {
      set({ from: "", box: "", "subject-to": "", maximize: "", "initial-matrix": "" });
    } else if (name === "formula") {
      set({ function: "" });
    }
    fill(byId("minimize"));
    changed(name);
  });
}

function chosenMethods() {
  return get("method").split(",").filter(Boolean);
}

/**
 * @param {string[]} methods
 * @param {(name: string) => void} changed
 */
function choose(methods, changed) {
  set({ method: [...new Set(methods.filter(Boolean))].join(","), shown: methods.at(-1) ?? "" });
  showMethods(changed);
  changed("method");
}

/** @param {(name: string) => void} changed */
function showMethods(changed) {
  byId("methods").replaceChildren(
    ...chosenMethods().map((method, k) => {
      const chip = html(
        "button",
        {
          type: "button",
          class: colour(k),
          value: method,
          "aria-label": say("Remove {0}", nameOf(method)),
        },
        html("span", {}, `${nameOf(method)} ×`),
      );
      chip.addEventListener("click", () => {
        choose(
          chosenMethods().filter((other) => other !== method),
          changed,
        );
        byId("add-method").focus();
      });
      return chip;
    }),
  );
}

/** @param {import("./types.js").Reading} reading */
export function showReading(reading) {
  byId("typeset").replaceChildren(
    ...[reading.formula ?? "", ...reading.constraints].map((markup) => {
      const line = html("div");
      line.innerHTML = markup;
      return line;
    }),
  );
  shrinkToFit(byId("typeset"));
  byId("warnings").textContent = reading.warnings.join("\n");
  for (const name of Object.keys(SETTINGS)) {
    byId(name).closest("label")?.toggleAttribute("hidden", !reading.settings.includes(name));
  }
  if (get("function")) {
    set({ formula: reading.text ?? "" });
    fill(byId("problem"));
  }
}

/**
 * A formula breaks only between long terms, so a short one that is too wide gets smaller type.
 * @param {HTMLElement} box
 */
function shrinkToFit(box) {
  box.style.fontSize = "";
  const share = Math.max(SMALLEST_TYPE, box.clientWidth / box.scrollWidth);
  box.style.fontSize = share < 1 ? `${Math.floor(100 * share)}%` : "";
}
