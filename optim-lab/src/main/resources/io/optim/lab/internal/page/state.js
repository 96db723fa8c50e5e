/** The state of the page, which its address holds. The names are the command line's options. */

import { settled } from "./dom.js";

const EXAMPLE = { formula: "100(y - x^2)^2 + (1 - x)^2", from: "-1.2, 1", method: "dfp,marquardt" };

/** A longer table stays out of the address, which would be too long to keep. */
const LONGEST_IN_ADDRESS = 20000;

const state = new URLSearchParams(location.hash.slice(1));
if (!["formula", "function", "method"].some((name) => state.has(name))) {
  Object.entries(EXAMPLE).forEach(([name, value]) => state.set(name, value));
}

export function writeAddress() {
  const kept = [...state].filter(([, value]) => value.length <= LONGEST_IN_ADDRESS);
  history.replaceState(null, "", `#${new URLSearchParams(kept)}`);
}

/** Browsers refuse to have the address rewritten on every frame of a drag. */
const remember = settled(200, writeAddress);

/** @param {string} name */
export function get(name) {
  return state.get(name) ?? "";
}

/** @param {Record<string, string>} changes an empty value removes its name */
export function set(changes) {
  for (const [name, value] of Object.entries(changes)) {
    if (value === "") {
      state.delete(name);
    } else {
      state.set(name, value);
    }
  }
  remember();
}

/**
 * So many finite numbers, or none.
 * @param {string} name
 * @param {number} count
 */
export function numbers(name, count) {
  const values = get(name).split(",").map(Number.parseFloat);
  return values.length === count && values.every(Number.isFinite) ? values : undefined;
}

/** Everything but the table, which only a fit needs. */
export function form() {
  return Object.fromEntries([...state].filter(([name]) => name !== "table"));
}

/**
 * Keeps the named fields of a form and the state the same.
 * @param {HTMLElement} parent
 * @param {(name: string) => void} changed
 */
export function bind(parent, changed) {
  fill(parent);
  /** @param {Event} event */
  const take = ({ target }) => {
    if (isField(target) && target.name) {
      const isCheck = target instanceof HTMLInputElement && target.type === "checkbox";
      const value = isCheck ? (target.checked ? "yes" : "") : target.value;
      if (value !== get(target.name)) {
        set({ [target.name]: value });
        changed(target.name);
      }
    }
  };
  parent.addEventListener("input", take);
  parent.addEventListener("change", take);
  parent.addEventListener("submit", (event) => parent.closest("dialog") || event.preventDefault());
}

/** @param {HTMLElement} parent */
export function fill(parent) {
  for (const field of parent.querySelectorAll("[name]")) {
    if (field instanceof HTMLInputElement && field.type === "checkbox") {
      field.checked = get(field.name) !== "";
    } else if (isField(field) && field.value !== get(field.name)) {
      field.value = get(field.name);
    }
  }
}

/** @param {unknown} element */
function isField(element) {
  return (
    element instanceof HTMLInputElement ||
    element instanceof HTMLSelectElement ||
    element instanceof HTMLTextAreaElement
  );
}
