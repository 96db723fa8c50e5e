/** The buttons that give the run as a command, as Java, as CSV and as a report. */

import { Fault, post } from "./api.js";
import { byId, html, onClick, typed } from "./dom.js";
import { bind } from "./state.js";
import { say } from "./words.js";

/** @param {string} text */
export function showText(text) {
  byId("text").textContent = text;
  byId("copy").textContent = say("Copy");
  typed("text-dialog", HTMLDialogElement).showModal();
}

/**
 * @param {Response} response
 * @param {string} name
 */
async function save(response, name) {
  const href = URL.createObjectURL(await response.blob());
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/** @param {unknown} thrown */
function messageOf(thrown) {
  return thrown instanceof Fault ? thrown.message : String(thrown);
}

export function setUpExports() {
  for (const kind of ["command", "java"]) {
    onClick(`as-${kind}`, () =>
      post(kind)
        .then((response) => response.text())
        .catch(messageOf)
        .then(showText),
    );
  }
  onClick("as-csv", () =>
    post("csv")
      .then((response) => save(response, "trace.csv"))
      .catch((thrown) => showText(messageOf(thrown))),
  );
  onClick("copy", async () => {
    await navigator.clipboard.writeText(byId("text").textContent ?? "");
    byId("copy").textContent = say("Copied");
  });
  bind(byId("title-page"), () => {});
  onClick("as-report", () => typed("report-dialog", HTMLDialogElement).showModal());
  for (const kind of ["html", "zip"]) {
    onClick(`report-${kind}`, async () => {
      byId("report-state").textContent = say("Working…");
      byId("report-state").textContent = await post("report", { zip: kind === "zip" ? "yes" : "" })
        .then((response) => save(response, `report.${kind}`))
        .then(() => say("Saved as {0}.", `report.${kind}`), messageOf);
    });
  }
}
