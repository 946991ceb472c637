// Where a drawing's nodes and wires are on the stage, and what is at a point.

import { toScreen } from "./camera.js";
import { RANK } from "./drawing.js";

/** @import { Camera, Point } from "./camera.js" */
/** @import { Drawing, Wire } from "./drawing.js" */
/** @typedef {{wire: Wire, from: Point, to: Point, control: Point, length: number, isCut: boolean}} Curve */
/** @typedef {{node: number, wire?: undefined} | {wire: Wire, node?: undefined}} Hit */

/** @typedef {{node: number, centre: Point, size: Point}} Label */

/** A drawing as one camera sees it. */
export class Frame {
  /**
   * @param {Drawing} drawing
   * @param {Camera} camera
   */
  constructor(drawing, camera) {
    const { network } = drawing;
    this.drawing = drawing;
    this.camera = camera;
    this.points = network.nodes.map((node) => toScreen(camera, network.xs[node], network.ys[node]));
    /** The nodes on the stage, those that matter most first. */
    this.shown = drawing.order.filter((node) => {
      const [x, y] = this.points[node];
      return x > -10 && y > -10 && x < camera.width + 10 && y < camera.height + 10;
    });
    // The radius of a plain node depends on the zoom alone, so that a pan leaves it as it is.
    const spacing = Math.min(network.usual / 7, 7e4 / Math.sqrt(network.nodes.length)) * camera.zoom;
    this.radius = Math.max(1.3, Math.min(7, 1.9 * Math.sqrt(spacing), spacing));
    /** @type {Label[]} */
    this.labels = [];
  }

  /**
   * @param {number} node
   * @returns {number}
   */
  radiusOf(node) {
    const { ranks, fills, network } = this.drawing;
    const filled = ranks[node] === RANK.urgent ? Math.max(1.25 * this.radius, 4.5) : this.radius + 1.2;
    return network.bulks[node] * (ranks[node] === RANK.terminal ? Math.max(this.radius, 6) : fills[node] ? filled : this.radius);
  }

  /**
   * @param {Wire} wire
   * @returns {Curve | null} The part of it that is near the stage. `isCut` tells that its end is not.
   */
  curveOf(wire) {
    const [[x0, y0], [x1, y1]] = [this.points[wire.from], this.points[wire.to]];
    const [across, down] = [x1 - x0, y1 - y0];
    const margin = wire.slot === 0 ? 20 : 2000;
    let [start, end] = [0, 1];
    for (let axis = 0; axis < 2; axis += 1) {
      const way = (axis ? down : across) || 1e-9;
      const enters = (-margin - (axis ? y0 : x0)) / way;
      const leaves = enters + ((axis ? this.camera.height : this.camera.width) + 2 * margin) / way;
      start = Math.max(start, Math.min(enters, leaves));
      end = Math.min(end, Math.max(enters, leaves));
    }
    if (start >= end) {
      return null;
    }
    const length = Math.sqrt(across * across + down * down) || 1e-9;
    const bow = (wire.slot * Math.min(Math.max(3.2 * this.radius, 8), (Math.min(length, 200) * 0.7) / wire.bundle)) / length;
    const middle = (start + end) / 2;
    return {
      wire,
      from: [x0 + across * start, y0 + down * start],
      to: [x0 + across * end, y0 + down * end],
      control: [x0 + across * middle - down * bow, y0 + down * middle + across * bow],
      length: length * (end - start),
      isCut: end < 1,
    };
  }

  /**
   * @param {Point} point
   * @param {number} slack How many pixels it may be off.
   * @returns {Hit | null} The node there, or else the nearest of the nodes and wires, or else the label's node.
   */
  hit(point, slack) {
    /** @type {Hit | null} */
    let best = null;
    let least = slack;
    for (const node of this.shown) {
      const far = Math.hypot(this.points[node][0] - point[0], this.points[node][1] - point[1]) - this.radiusOf(node) - 2;
      if (far < least) {
        [best, least] = [{ node }, far];
      }
    }
    for (const wire of least > 0 ? this.drawing.wires : []) {
      const [from, to] = [this.points[wire.from], this.points[wire.to]];
      const curve = distanceTo(point, from, to) < slack + (wire.slot === 0 ? 0 : 40) && this.curveOf(wire);
      for (let piece = 0; curve && piece < 8; piece += 1) {
        const far = distanceTo(point, along(curve, piece / 8), along(curve, (piece + 1) / 8)) - (wire.layer ? 1 : 0);
        if (far < least) {
          [best, least] = [{ wire }, far];
        }
      }
    }
    const isUnder = (/** @type {Label} */ { centre, size }) => [0, 1].every((axis) => Math.abs(centre[axis] - point[axis]) < size[axis] / 2);
    return best ?? this.labels.find(isUnder) ?? null;
  }
}

/**
 * @param {Curve} curve
 * @param {number} share
 * @returns {Point}
 */
export function along({ from, control, to }, share) {
  const [first, second, third] = [(1 - share) ** 2, 2 * share * (1 - share), share ** 2];
  return [first * from[0] + second * control[0] + third * to[0], first * from[1] + second * control[1] + third * to[1]];
}

/**
 * @param {Point} point
 * @param {Point} from
 * @param {Point} to
 * @returns {number} How far the point is from the segment.
 */
function distanceTo(point, from, to) {
  const across = to[0] - from[0];
  const down = to[1] - from[1];
  const x = point[0] - from[0];
  const y = point[1] - from[1];
  const share = Math.max(0, Math.min(1, (x * across + y * down) / (across * across + down * down || 1)));
  return Math.sqrt((x - share * across) ** 2 + (y - share * down) ** 2);
}
