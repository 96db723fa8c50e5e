/** The button that proves the global optimum, and the regions that the proof leaves. */

import { ask, Channel } from "./api.js";
import { byId, onClick } from "./dom.js";
import { say, show } from "./words.js";

export class Prover {
  /** @type {number[][][]} each as [lo, hi] for every variable */
  regions = [];
  #proofs = new Channel((fault) => this.#tell(fault.message));
  #isWanted = false;

  /** @param {() => void} redraw */
  constructor(redraw) {
    onClick("prove", () => {
      if (this.#proofs.job) {
        this.#proofs.stop();
        return;
      }
      this.#isWanted = true;
      byId("proof").textContent = say("Working…");
      byId("prove").textContent = say("Stop");
      this.#proofs.request(async (job) => {
        const { point, reason, lowerBound, upperBound, regions } = await ask("prove", { job });
        return () => {
          this.regions = this.#isWanted ? regions : [];
          const bounds = say(
            "The optimal value is between {0} and {1}. Regions that can hold it, which are ringed: {2}.",
            show(lowerBound, 17),
            show(upperBound, 17),
            regions.length,
          );
          this.#tell(regions.length ? `x = ${show(point, 10)}: ${reason}.\n${bounds}` : reason);
          redraw();
        };
      });
    });
  }

  /** @param {string} text */
  #tell(text) {
    byId("proof").textContent = this.#isWanted ? text : "";
    byId("prove").textContent = say("Prove the optimum");
  }

  /** The problem has changed. */
  forget() {
    this.#isWanted = false;
    this.regions = [];
    this.#tell("");
    if (this.#proofs.job) {
      this.#proofs.stop();
    }
  }
}
