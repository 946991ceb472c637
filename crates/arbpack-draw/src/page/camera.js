// Which part of a network the stage shows. A camera never changes: moving it makes another.

/** @import { Network } from "./data.js" */

/**
 * @typedef {{x: number, y: number, zoom: number, width: number, height: number}} Camera
 *   `x` and `y` are the point of the network at the centre, and `zoom` is pixels for each of its units.
 * @typedef {[x: number, y: number]} Point
 */

/** How many nodes a close look shows at least. */
const CONTEXT = 24;

/**
 * @param {Camera} camera
 * @param {number} x
 * @param {number} y
 * @returns {Point}
 */
export function toScreen(camera, x, y) {
  return [camera.width / 2 + (x - camera.x) * camera.zoom, camera.height / 2 + (y - camera.y) * camera.zoom];
}

/**
 * @param {Camera} camera
 * @param {Point} point
 * @returns {Point}
 */
export function toNetwork(camera, [x, y]) {
  return [camera.x + (x - camera.width / 2) / camera.zoom, camera.y + (y - camera.height / 2) / camera.zoom];
}

/**
 * @param {Network} network
 * @param {number[]} nodes
 * @returns {{x: number, y: number, wide: number, high: number}} The centre and the size of the box around them.
 */
export function boxAround(network, nodes) {
  const [[x, wide], [y, high]] = [network.xs, network.ys].map((axis) => {
    const least = nodes.reduce((least, node) => Math.min(least, axis[node]), axis[nodes[0]] ?? 0);
    const most = nodes.reduce((most, node) => Math.max(most, axis[node]), least);
    return [(least + most) / 2, most - least];
  });
  return { x, y, wide, high };
}

/**
 * @param {Camera} camera
 * @param {{x: number, y: number, wide: number, high: number}} box
 * @returns {Camera} One of the same size that shows the box, with room for labels and tools.
 */
export function fitting({ width, height }, { x, y, wide, high }) {
  const across = Math.max(width - Math.min(130, width / 5), 1) / Math.max(wide, 1);
  const zoom = Math.min(across, Math.max(height - 104, height / 2, 1) / Math.max(high, 1));
  return { x, y, zoom, width, height };
}

/**
 * @param {Camera} camera
 * @param {Network} network
 * @param {number[]} nodes
 * @returns {Camera} One centred on these nodes with some of their surroundings, or on all if that is hardly further.
 */
export function lookingAt(camera, network, nodes) {
  const whole = fitting(camera, boxAround(network, network.nodes));
  if (nodes.length === 0) {
    return whole;
  }
  const box = boxAround(network, nodes);
  const distances = network.xs.map((x, node) => Math.hypot(x - box.x, network.ys[node] - box.y)).sort();
  const reach = 2 * distances[Math.min(CONTEXT, distances.length - 1)];
  const close = fitting(camera, { ...box, wide: Math.max(1.15 * box.wide, reach), high: Math.max(1.15 * box.high, reach) });
  return close.zoom > 1.3 * whole.zoom ? close : whole;
}
