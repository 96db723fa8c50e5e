/** What the pointer and the keys do on the plot. */

import { shares } from "./chart.js";
import { onClick } from "./dom.js";

/** A press that moves less, in pixels, is a click. */
const CLICK = 4;

/** A key moves the start or the view by this part of the window. */
const NUDGE = 0.02;
const ZOOM = 1.5;

/** @type {Record<string, number[]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/**
 * Places and moves are parts of the window.
 * @typedef {object} Actions
 * @property {(place: number[]) => void} placeStart
 * @property {() => number[]} startPlace
 * @property {(move: number[]) => void} pan
 * @property {(factor: number, about: number[]) => void} zoom
 */

/**
 * @param {SVGSVGElement} plot
 * @param {Actions} actions
 */
export function listen(plot, actions) {
  /** @type {{x: number, y: number, last: number[], mode: "start" | "click" | "pan"} | undefined} */
  let press;
  plot.addEventListener("pointerdown", (event) => {
    if (event.button === 0 && event.isPrimary) {
      const onStart = event.target instanceof Element && event.target.classList.contains("start");
      press = {
        x: event.clientX,
        y: event.clientY,
        last: shares(plot, event),
        mode: onStart ? "start" : "click",
      };
      plot.setPointerCapture(event.pointerId);
    }
  });
  plot.addEventListener("pointermove", (event) => {
    const place = shares(plot, event);
    if (!press || !event.isPrimary) {
      return;
    }
    if (press.mode === "start") {
      actions.placeStart(place);
    } else if (
      press.mode === "pan" ||
      Math.hypot(event.clientX - press.x, event.clientY - press.y) > CLICK
    ) {
      actions.pan([press.last[0] - place[0], press.last[1] - place[1]]);
      press = { ...press, mode: "pan", last: place };
    }
  });
  plot.addEventListener("pointerup", () => {
    if (press?.mode === "click" && press.last.every((share) => share >= 0 && share <= 1)) {
      actions.placeStart(press.last);
    }
    press = undefined;
  });
  plot.addEventListener("pointercancel", () => (press = undefined));
  plot.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      actions.zoom(ZOOM ** Math.max(-0.5, Math.min(0.5, event.deltaY / 200)), shares(plot, event));
    },
    { passive: false },
  );
  plot.addEventListener("keydown", (event) => {
    if (!event.ctrlKey && !event.metaKey && !event.altKey && obey(event, actions)) {
      event.preventDefault();
    }
  });
  onClick("zoom-in", () => actions.zoom(1 / ZOOM, [0.5, 0.5]));
  onClick("zoom-out", () => actions.zoom(ZOOM, [0.5, 0.5]));
}

/**
 * Returns whether the key is one of the plot's.
 * @param {KeyboardEvent} event
 * @param {Actions} actions
 */
function obey({ key, shiftKey }, actions) {
  const arrow = ARROWS[key];
  if (arrow && shiftKey) {
    actions.pan(arrow.map((way) => 5 * NUDGE * way));
  } else if (arrow) {
    actions.placeStart(actions.startPlace().map((share, axis) => share + NUDGE * arrow[axis]));
  } else if (["+", "=", "-"].includes(key)) {
    actions.zoom(key === "-" ? ZOOM : 1 / ZOOM, [0.5, 0.5]);
  } else {
    return false;
  }
  return true;
}
