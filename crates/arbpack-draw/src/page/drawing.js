// One view as lines and marked nodes, ready to paint. `flatten.rs` does the same for SVG.

/** @import { Layer, View } from "./data.js" */

/**
 * @typedef {object} Wire A line as it is drawn.
 * @property {number} from
 * @property {number} to
 * @property {number} line The network's line, or -1.
 * @property {Layer | null} layer
 * @property {Layer | null} glow The layer whose halo it has.
 * @property {Layer | null} tint The set that it lies within.
 * @property {number} slot How far it bows aside, in gaps between parallel wires.
 * @property {number} bundle How many wires join its ends.
 */

export const RANK = { plain: 0, marked: 1, urgent: 2, terminal: 3 };
/** The labels of a set that is cut off come first if it has at most this many nodes. */
const SMALL_SET = 6;

export class Drawing {
  /** @param {View} view */
  constructor(view) {
    const { network, layers } = view;
    this.view = view;
    this.network = network;
    /** @type {(Layer | null)[]} The highest layer that colours each node. */
    this.fills = network.nodes.map(() => null);
    this.ranks = new Uint8Array(network.nodes.length);
    /** @type {Map<number, Layer>} */
    this.tags = new Map();
    /** Whether at most one tree or path shows, which then needs no dashes. */
    this.isAlone = layers.filter((layer) => layer.pen.tints && layer.strokes.length > 0).length < 2;
    /** @type {Wire[]} */
    this.coloured = [];
    /** @type {Map<number, Wire[]>} */
    const covering = new Map();
    for (const layer of layers) {
      this.markNodes(layer);
      this.addStrokes(layer, covering);
    }
    /** @type {Wire[]} */
    this.grey = [];
    for (let line = 0; line < network.sheet.details.length; line += 1) {
      const [from, to] = network.endsOf(line);
      const fill = this.fills[from];
      if (from !== to && !covering.has(line)) {
        const tint = fill?.pen.tints && fill === this.fills[to] ? fill : null;
        this.grey.push({ from, to, line, layer: null, glow: null, tint, slot: 0, bundle: 1 });
      }
    }
    this.glowing = this.coloured.filter((wire) => wire.glow);
    this.wires = this.grey.concat(this.coloured);
    this.bowApart();
    /** The nodes, those whose labels matter most first. */
    this.order = [...network.nodes].sort(
      (one, other) =>
        this.ranks[other] - this.ranks[one] ||
        network.bulks[other] - network.bulks[one] ||
        network.ports[other].length - network.ports[one].length,
    );
  }

  /**
   * @param {number} node
   * @param {number} rank
   * @returns {void}
   */
  raise(node, rank) {
    this.ranks[node] = Math.max(this.ranks[node], rank);
  }

  /**
   * @param {Layer} layer
   * @returns {void}
   */
  markNodes(layer) {
    const { pen, nodes, tag } = layer;
    const isUrgent = pen.glows && nodes.length <= SMALL_SET;
    for (const node of nodes) {
      this.raise(node, pen.rings ? RANK.terminal : isUrgent ? RANK.urgent : RANK.marked);
      this.fills[node] = pen.rings ? this.fills[node] : layer;
    }
    if (tag && nodes.length > 0) {
      this.tags.set(nodes[0], layer);
    }
  }

  /**
   * @param {Layer} layer
   * @param {Map<number, Wire[]>} covering The wires that take each line's place.
   * @returns {void}
   */
  addStrokes(layer, covering) {
    const { pen, strokes } = layer;
    for (let at = 0; at < strokes.length; at += 3) {
      const [from, to, line] = strokes.slice(at, at + 3);
      this.raise(from, pen.glows ? RANK.urgent : RANK.marked);
      this.raise(to, pen.glows ? RANK.urgent : RANK.marked);
      const earlier = line < 0 ? [] : (covering.get(line) ?? []);
      if (pen.glows && earlier.length > 0) {
        // A cut does not hide the paths that cross it: it lends them its halo.
        earlier.forEach((wire) => (wire.glow = layer));
      } else {
        const wire = { from, to, line, layer, glow: pen.glows ? layer : null, tint: null, slot: 0, bundle: 1 };
        this.coloured.push(wire);
        earlier.push(wire);
        covering.set(line, earlier);
      }
    }
  }

  /** @returns {void} */
  bowApart() {
    /** @type {Map<number, Wire[]>} */
    const bundles = new Map();
    for (const wire of this.wires) {
      const key = Math.min(wire.from, wire.to) * this.ranks.length + Math.max(wire.from, wire.to);
      const bundle = bundles.get(key) ?? [];
      bundle.push(wire);
      bundles.set(key, bundle);
    }
    for (const bundle of bundles.values()) {
      // In the order of the lines, so that a line keeps its place from one view to the next.
      bundle.sort((one, other) => one.line - other.line);
      bundle.forEach((wire, place) => {
        wire.slot = (place - (bundle.length - 1) / 2) * Math.sign(wire.to - wire.from);
        wire.bundle = bundle.length;
      });
    }
  }

  /** @returns {number[]} The nodes that the view is about: those at a cut if it has only that, or else all marked. */
  focus() {
    const leading = this.view.layers.filter((layer) => !layer.pen.recedes);
    const nodes = new Set(this.coloured.flatMap((wire) => [wire.from, wire.to]));
    const isCut = nodes.size > 0 && leading.every((layer) => layer.pen.glows);
    for (const layer of leading.filter((layer) => !isCut || 4 * layer.nodes.length < this.ranks.length)) {
      layer.nodes.forEach((node) => nodes.add(node));
    }
    return [...nodes];
  }

  /**
   * @param {number} node
   * @returns {string[]} What the view says of it.
   */
  meaningsOf(node) {
    const holding = this.view.layers.filter((layer) => layer.meaning && layer.nodes.includes(node));
    return holding.map((layer) => layer.meaning);
  }
}
