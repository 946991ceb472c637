// The colours of the page, and how a pen looks on it.

import { scene } from "./data.js";

/** @import { Point } from "./camera.js" */
/** @import { Layer, Pen } from "./data.js" */

export const darkness = matchMedia("(prefers-color-scheme: dark)");

/** @returns {{paper: string, ink: string, quiet: string, line: string, font: string}} */
export function theme() {
  const style = getComputedStyle(document.body);
  const [paper, ink, quiet, line] = ["paper", "ink", "quiet", "line"].map((name) => style.getPropertyValue(`--${name}`));
  return { paper, ink, quiet, line, font: style.fontFamily };
}

/** @type {Map<string, string>} */
const lightened = new Map();

/**
 * @param {Pen} pen
 * @returns {string} Its colour, which on a dark page is lighter.
 */
export function colourOf({ colour }) {
  if (darkness.matches && !lightened.has(colour)) {
    const channels = [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));
    lightened.set(colour, `rgb(${channels.map((channel) => Math.round(Math.min(255, 1.12 * channel + 38)))})`);
  }
  return (darkness.matches && lightened.get(colour)) || colour;
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Point} centre
 * @param {number} radius
 * @param {Pen | undefined} pen
 * @returns {void}
 */
export function traceShape(context, [x, y], radius, pen) {
  const { corners, turn } = pen?.shape ?? { corners: 0, turn: 0 };
  context.beginPath();
  if (corners === 0) {
    context.arc(x, y, radius, 0, 2 * Math.PI);
  }
  for (let corner = 0; corner < corners; corner += 1) {
    const [angle, far] = [2 * Math.PI * (turn / 360 + corner / corners), radius * (1 + 1 / corners)];
    context.lineTo(x + far * Math.sin(angle), y - far * Math.cos(angle));
  }
  context.closePath();
}

/**
 * @param {Layer} layer
 * @param {boolean} isAlone
 * @returns {HTMLCanvasElement} What the layer looks like, for a legend.
 */
export function sample({ pen, strokes }, isAlone) {
  const canvas = Object.assign(document.createElement("canvas"), { className: "sample", width: 60, height: 32 });
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d", { willReadFrequently: true }));
  const colour = colourOf(pen);
  context.scale(2, 2);
  if (strokes.length > 0) {
    Object.assign(context, { fillStyle: colour, strokeStyle: colour, globalAlpha: pen.glows ? 0.25 : 0, lineWidth: 2.5 });
    context.fillRect(0, 3, 30, 10);
    context.globalAlpha = 1;
    context.setLineDash(scene.patterns[isAlone && pen.tints ? 0 : pen.pattern].map((length) => 2.5 * length));
    context.stroke(new Path2D("M0 8h30"));
  } else {
    Object.assign(context, { fillStyle: colour, strokeStyle: darkness.matches ? "white" : "black", lineWidth: 2.5 });
    traceShape(context, [15, 8], 5, pen);
    context[pen.rings ? "stroke" : "fill"]();
  }
  return canvas;
}
