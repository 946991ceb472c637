// A small map of the whole network, which shows where the stage is once it is zoomed in.

import { boxAround, toNetwork, toScreen } from "./camera.js";
import { part } from "./dom.js";
import { RANK } from "./drawing.js";
import { colourOf, theme } from "./look.js";

/** @import { Camera, Point } from "./camera.js" */
/** @import { Drawing } from "./drawing.js" */

export class Minimap {
  /** @param {(point: Point) => void} onPick Gets the point of the network that was clicked. */
  constructor(onPick) {
    this.element = part("map");
    this.canvas = /** @type {HTMLCanvasElement} */ (this.element.firstElementChild);
    /** @type {Camera} */
    this.camera = { x: 0, y: 0, zoom: 1, width: 1, height: 1 };
    this.canvas.addEventListener("click", (event) => onPick(toNetwork(this.camera, [event.offsetX, event.offsetY])));
  }

  /**
   * @param {Drawing} drawing
   * @param {number} side The most pixels that it may be wide.
   * @returns {void}
   */
  draw({ network, order, fills, ranks, glowing }, side) {
    const { x, y, wide, high } = boxAround(network, network.nodes);
    const zoom = Math.min(side / Math.max(wide, 1), (0.7 * side) / Math.max(high, 1));
    const [width, height] = [wide, high].map((length) => Math.round(length * zoom) + 16);
    this.camera = { x, y, zoom, width, height };
    Object.assign(this.canvas, { width: 2 * width, height: 2 * height });
    Object.assign(this.canvas.style, { width: `${width}px`, height: `${height}px` });
    const context = /** @type {CanvasRenderingContext2D} */ (this.canvas.getContext("2d"));
    const { line, ink } = theme();
    for (const node of [...order].reverse()) {
      const [left, top] = toScreen(this.camera, network.xs[node], network.ys[node]);
      const isUrgent = ranks[node] >= RANK.urgent;
      const pen = (fills[node] ?? (ranks[node] === RANK.urgent ? glowing[0]?.glow : null))?.pen;
      const size = isUrgent ? 7 : 3;
      context.fillStyle = pen ? colourOf(pen) : isUrgent ? ink : line;
      context.fillRect(2 * left - size / 2, 2 * top - size / 2, size, size);
    }
  }

  /**
   * @param {Camera} camera The stage's.
   * @param {boolean} isNeeded
   * @returns {void}
   */
  follow(camera, isNeeded) {
    this.element.hidden = !isNeeded;
    const [x, y] = toScreen(this.camera, camera.x, camera.y);
    const [wide, high] = [camera.width, camera.height].map((side) => Math.max(6, (side * this.camera.zoom) / camera.zoom));
    const box = { left: `${x - wide / 2}px`, top: `${y - high / 2}px`, width: `${wide}px`, height: `${high}px` };
    Object.assign(part("window").style, box);
  }
}
