/** The page's words, by their English; and numbers as the command line prints them. */

/** @type {Record<string, string>} */
let texts = {};

/** @type {Record<string, string>} */
const NAMES = {
  auto: "Automatic",
  standard: "Standard descent",
  gradient: "Gradient, Wolfe search",
  steepest: "Steepest descent",
  "fletcher-reeves": "Fletcher–Reeves",
  "polak-ribiere": "Polak–Ribière",
  "polak-ribiere-plus": "Polak–Ribière+",
  dfp: "DFP",
  bfgs: "BFGS",
  broyden: "Broyden",
  "broyden-family": "Broyden's family",
  pearson2: "Pearson 2",
  pearson3: "Pearson 3",
  fletcher: "Fletcher",
  lbfgs: "L-BFGS",
  newton: "Newton",
  "newton-cg": "Truncated Newton",
  marquardt: "Marquardt",
  "derivative-free": "Derivative-free",
  "nelder-mead": "Nelder–Mead",
  "nelder-mead-adaptive": "Nelder–Mead, adaptive",
  "hooke-jeeves": "Hooke–Jeeves",
  brent: "Brent",
  golden: "Golden section",
  dichotomy: "Dichotomy",
  fibonacci: "Fibonacci",
  "cma-es": "CMA-ES",
  sqp: "SQP",
  penalty: "Exterior penalty",
  barrier: "Logarithmic barrier",
  "inverse-barrier": "Inverse barrier",
  "augmented-lagrangian": "Method of multipliers",
  genetic: "Genetic algorithm",
  "genetic-textbook": "Genetic, textbook",
  de: "Differential evolution",
  CONVERGED: "converged",
  ITERATION_LIMIT: "limit on iterations",
  EVALUATION_LIMIT: "limit on evaluations",
  TIME_LIMIT: "limit on time",
  NO_PROGRESS: "no progress",
  NOT_FINITE: "f is not finite",
  UNBOUNDED: "f is unbounded",
  STOPPED: "stopped",
  ERROR: "cannot run",
};

/**
 * Takes a language, and puts the page's own text into it.
 * @param {import("./types.js").Catalogue} catalogue
 */
export function adopt(catalogue) {
  texts = catalogue.texts;
  document.documentElement.lang = catalogue.language;
  for (const element of document.querySelectorAll("[data-say]")) {
    element.textContent = say((element.textContent ?? "").replace(/\s+/g, " ").trim());
  }
  for (const element of document.querySelectorAll("[aria-label]")) {
    const label = say(element.getAttribute("aria-label") ?? "");
    element.setAttribute("aria-label", label);
    if (element instanceof HTMLButtonElement) {
      element.title = label;
    }
  }
}

/**
 * @param {string} english with {0}, {1} and so on for the fillers
 * @param {(string | number)[]} fillers
 */
export function say(english, ...fillers) {
  return (texts[english] ?? english).replace(/\{(\d)}/g, (_, k) => String(fillers[k]));
}

/**
 * A method or a status, as people call it.
 * @param {string} code
 */
export function nameOf(code) {
  return Object.hasOwn(NAMES, code) ? (texts[code] ?? NAMES[code]) : code;
}

/**
 * A number, a point or a matrix, to so many significant digits.
 * @param {unknown} value
 * @returns {string}
 */
export function show(value, digits = 6) {
  if (Array.isArray(value)) {
    const parts = value.map((part) => show(part, digits));
    return Array.isArray(value[0]) ? parts.join("\n") : `(${parts.join(", ")})`;
  }
  if (typeof value !== "number") {
    return value === undefined ? "" : "—";
  }
  const round = Number(value.toPrecision(digits));
  const plain = round === 0 || (Math.abs(round) >= 1e-4 && Math.abs(round) < 1e10);
  return plain ? String(round) : round.toExponential().replace("+", "");
}
