/** Shows a mistake at the field that has it. */

import { html } from "./dom.js";

/** So many characters are shown on each side of a mistake. */
const CONTEXT = 30;

/** @param {HTMLElement} tab */
export function clearFault(tab) {
  tab.classList.remove("stale");
  tab.querySelectorAll(".fault").forEach((old) => old.remove());
  tab.querySelectorAll("[aria-invalid]").forEach((field) => field.removeAttribute("aria-invalid"));
}

/**
 * @param {HTMLElement} tab
 * @param {import("./api.js").Fault} fault
 */
export function showFault(tab, fault) {
  clearFault(tab);
  tab.classList.add("stale");
  const { field = "", text, position = 0 } = fault.details;
  const box = html("div", { class: "fault", role: "alert" }, fault.message);
  if (text) {
    box.prepend(
      html(
        "code",
        {},
        text.slice(Math.max(0, position - CONTEXT), position),
        html("mark", {}, text[position] ?? " "),
        text.slice(position + 1, position + CONTEXT),
      ),
    );
  }
  const input = [...tab.querySelectorAll("[name]")].find((one) =>
    [field, `fit-${field}`].includes(one.id),
  );
  input?.setAttribute("aria-invalid", "true");
  if (input) {
    (input.closest(".pair") ?? input.closest("label") ?? input).after(box);
  } else {
    tab.querySelector("form")?.append(box);
  }
}
