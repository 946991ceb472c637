// Finds room for labels, one at a time. `svg/labels.rs` does the same for SVG.

/** @import { Point } from "./camera.js" */

const CELL = 3;
/** What it costs to cover a cell. Nothing may cover what is taken, and only a label that insists covers a node. */
export const COST = { line: 1, node: 12, cut: 36, urgent: 254, taken: 255 };
const WAYS = [[0, -1], [1, 0], [-1, 0], [0, 1], [0.7, -0.7], [-0.7, -0.7], [0.7, 0.7], [-0.7, 0.7]];
const REACHES = [0, 12, 26, 44, 66];

/** What covers each part of the stage. */
export class Room {
  /**
   * @param {number} width
   * @param {number} height
   * @param {Point} origin The cells move with this point, so that labels keep their places in a pan.
   */
  constructor(width, height, origin) {
    this.width = width;
    this.height = height;
    this.shift = origin.map((at) => CELL - (((at % CELL) + CELL) % CELL));
    this.columns = Math.ceil(width / CELL) + 2;
    this.cells = new Uint8Array(this.columns * (Math.ceil(height / CELL) + 2));
  }

  /**
   * @param {number} middle
   * @param {number} side
   * @param {0 | 1} axis
   * @returns {[first: number, last: number]}
   */
  span(middle, side, axis) {
    const most = axis === 0 ? this.width : this.height;
    const first = Math.floor((Math.max(middle - side / 2, 0) + this.shift[axis]) / CELL);
    return [first, Math.floor((Math.min(middle + side / 2, most) + this.shift[axis]) / CELL)];
  }

  /**
   * @param {Point} centre
   * @param {Point} size
   * @param {number} cost
   * @returns {void}
   */
  cover(centre, size, cost) {
    const [left, right] = this.span(centre[0], size[0], 0);
    const [top, bottom] = this.span(centre[1], size[1], 1);
    for (let row = top; row <= bottom; row += 1) {
      for (let cell = row * this.columns + left; cell <= row * this.columns + right; cell += 1) {
        this.cells[cell] = Math.max(this.cells[cell], cost);
      }
    }
  }

  /**
   * @param {Point} from
   * @param {Point} to
   * @param {number} cost
   * @returns {void}
   */
  coverLine(from, to, cost) {
    const steps = Math.ceil(Math.hypot(to[0] - from[0], to[1] - from[1]) / CELL);
    for (let step = 0; step < steps; step += 1) {
      const x = from[0] + ((to[0] - from[0]) * step) / steps;
      const y = from[1] + ((to[1] - from[1]) * step) / steps;
      if (x >= 0 && y >= 0 && x < this.width && y < this.height) {
        const cell = Math.floor((y + this.shift[1]) / CELL) * this.columns + Math.floor((x + this.shift[0]) / CELL);
        this.cells[cell] = Math.max(this.cells[cell], cost);
      }
    }
  }

  /**
   * @param {Point} centre
   * @param {Point} size
   * @param {number} worst
   * @returns {number} Infinity, if the box leaves the stage or covers anything worse.
   */
  cost([x, y], [wide, high], worst) {
    if (Math.min(x, this.width - x) < wide / 2 || Math.min(y, this.height - y) < high / 2) {
      return Infinity;
    }
    const [left, right] = this.span(x, wide, 0);
    const [top, bottom] = this.span(y, high, 1);
    let sum = 0;
    for (let row = top; row <= bottom; row += 1) {
      for (let cell = row * this.columns + left; cell <= row * this.columns + right; cell += 1) {
        if (this.cells[cell] > worst) {
          return Infinity;
        }
        sum += this.cells[cell];
      }
    }
    return sum;
  }

  /**
   * Takes the cheapest room of this size beside a node.
   * @param {Point} node
   * @param {number} radius
   * @param {Point} size
   * @param {boolean} insists
   * @returns {{centre: Point, leader: [Point, Point] | null} | null}
   */
  place([x, y], radius, size, insists) {
    /** @type {{centre: Point, leader: [Point, Point] | null} | null} */
    let best = null;
    let least = Infinity;
    for (const reach of insists ? REACHES : [0]) {
      for (const [order, [across, down]] of WAYS.entries()) {
        const far = (radius + CELL) / Math.max(Math.abs(across), Math.abs(down)) + reach;
        /** @type {Point} */
        const near = [x + across * far, y + down * far];
        /** @type {Point} */
        const centre = [near[0] + (Math.sign(across) * size[0]) / 2, near[1] + (Math.sign(down) * size[1]) / 2];
        const cost = this.cost(centre, size, insists ? COST.urgent : COST.node - 1) + 1.5 * order + 7 * reach;
        if (cost < least) {
          least = cost;
          best = { centre, leader: reach > 0 ? [[x + across * radius, y + down * radius], near] : null };
        }
      }
    }
    if (best) {
      this.cover(best.centre, size, COST.taken);
    }
    return best;
  }
}
