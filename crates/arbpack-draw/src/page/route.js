// The rule that a packet follows. It is that of `Destination::route` in arbpack-routing.

/** @import { Network } from "./data.js" */

/**
 * @typedef {object} Step A link that the packet takes, or finds dead.
 * @property {number} from
 * @property {number} to
 * @property {number} line
 * @property {number} tree The tree that leads there.
 * @property {"hop" | "bounce" | "switch" | "drop"} kind
 * @property {number} next The tree that it follows afterwards.
 */

/**
 * @param {Network} network
 * @param {[root: number, trees: number[][]]} destination
 * @param {number} source
 * @param {Set<number>} failed
 * @returns {{arrives: boolean, steps: Step[]}}
 */
export function route(network, [root, trees], source, failed) {
  /** @type {Step[]} */
  const steps = [];
  let [from, home, bounce] = [source, 0, -1];
  // Each home tree, and the tree that it bounces to, is followed at most once to its end.
  while (from !== root && home < trees.length && steps.length <= 2 * trees.length * network.nodes.length) {
    const tree = bounce < 0 ? home : bounce;
    const line = network.ports[from][trees[tree][from]];
    const to = network.across(line, from);
    if (failed.has(line)) {
      const back = to === root ? -1 : trees.findIndex((other) => network.ports[to][other[to]] === line);
      bounce = bounce < 0 ? back : -1;
      home += Number(bounce < 0);
      const kind = bounce >= 0 ? "bounce" : home < trees.length ? "switch" : "drop";
      steps.push({ from, to, line, tree, kind, next: bounce < 0 ? home : bounce });
    } else {
      steps.push({ from, to, line, tree, kind: "hop", next: tree });
      from = to;
    }
  }
  return { arrives: from === root, steps };
}

/**
 * @param {Network} network
 * @param {number} start
 * @param {Set<number>} failed
 * @returns {Map<number, number>} The fewest hops to each node that can be reached, the nearest first.
 */
export function hopsFrom(network, start, failed) {
  const hops = new Map([[start, 0]]);
  for (const [node, count] of hops) {
    for (const line of network.ports[node]) {
      if (!failed.has(line) && !hops.has(network.across(line, node))) {
        hops.set(network.across(line, node), count + 1);
      }
    }
  }
  return hops;
}
