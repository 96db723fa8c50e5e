/** Starts the page. */

import { ask } from "./api.js";
import { byId, onClick, typed } from "./dom.js";
import { setUpExports } from "./exports.js";
import { Fitting } from "./fit.js";
import { Minimizing } from "./minimize.js";
import { get, set, writeAddress } from "./state.js";
import { adopt } from "./words.js";

if (!["en", "ru"].includes(get("language"))) {
  set({ language: "" });
}

/** @type {import("./types.js").Catalogue} */
const catalogue = await ask("catalogue");
adopt(catalogue);
setUpExports();

/** @type {Record<string, () => unknown>} each tab is made when it is first shown */
const makers = { minimize: () => new Minimizing(catalogue), fit: () => new Fitting() };

/** @param {string} shown */
function showTab(shown) {
  set({ tab: shown === "fit" ? shown : "" });
  for (const name of ["minimize", "fit"]) {
    byId(name).hidden = name !== shown;
    byId(`tab-${name}`).setAttribute("aria-current", String(name === shown));
  }
  makers[shown]?.();
  delete makers[shown];
}

onClick("tab-minimize", () => showTab("minimize"));
onClick("tab-fit", () => showTab("fit"));
showTab(get("tab") === "fit" ? "fit" : "minimize");

const language = typed("language", HTMLSelectElement);
language.value = catalogue.language;
language.addEventListener("change", () => {
  set({ language: language.value });
  writeAddress();
  location.reload();
});

// Only the user changes the address in this way, as by opening another bookmark.
addEventListener("hashchange", () => location.reload());
