// The picture, and the camera on it.
//
// Two canvases take turns. One shows the last frame that was finished, moved and scaled to where the camera is now.
// The other is painted for a few milliseconds at a time. So the picture follows the hand at once, however large it is.

import { boxAround, fitting, lookingAt, toNetwork, toScreen } from "./camera.js";
import { part } from "./dom.js";
import { Drawing } from "./drawing.js";
import { Frame, along } from "./frame.js";
import { darkness } from "./look.js";
import { Minimap } from "./map.js";
import { Painter } from "./paint.js";

/** @import { Camera, Point } from "./camera.js" */
/** @import { View } from "./data.js" */
/** @import { Wire } from "./drawing.js" */
/** @import { Hit } from "./frame.js" */

/** The milliseconds of each frame that go to painting, while the camera moves and while it rests. */
const SLICE = { moving: 6, resting: 24 };
/** The milliseconds that the camera takes to glide, and that the packet takes for a hop. */
const GLIDE = 280;
const HOP = 260;
/** A chosen node's wires are traced if it has at most this many. */
const MOST_TRACED = 300;

const stillness = matchMedia("(prefers-reduced-motion: reduce)");

export class Stage {
  /** @param {View} view */
  constructor(view) {
    this.element = part("stage");
    // A canvas in memory paints when asked, so its time can be sliced. One on the graphics card paints when it likes.
    this.contexts = [...this.element.querySelectorAll("canvas")].map(
      (canvas) => /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d", { willReadFrequently: true })),
    );
    this.drawing = new Drawing(view);
    this.extent = boxAround(view.network, view.network.nodes);
    /** @type {Camera} */
    this.camera = { x: 0, y: 0, zoom: 1, ...this.size() };
    /** @type {number[] | null} The nodes that the camera keeps in sight, until the reader moves it. */
    this.subject = null;
    /** @type {Frame | null} What the first canvas shows. */
    this.frame = null;
    /** @type {{frame: Frame, steps: Generator<void>} | null} What the second is getting. */
    this.job = null;
    /** @type {{from: Camera, to: Camera, start: number} | null} */
    this.glide = null;
    /** @type {{wires: Wire[], start: number} | null} */
    this.journey = null;
    /** @type {Hit | null} */
    this.hovered = null;
    this.chosen = -1;
    /** @type {Wire[]} */
    this.traced = [];
    this.isStale = true;
    this.isAwake = false;
    this.movedAt = 0;
    this.map = new Minimap(([x, y]) => this.steer({ ...this.camera, x, y }, true));
    this.drawMap();
    new ResizeObserver(() => this.resize()).observe(this.element);
    darkness.addEventListener("change", () => this.resize());
  }

  /** @returns {{width: number, height: number}} */
  size() {
    return { width: Math.max(this.element.clientWidth, 1), height: Math.max(this.element.clientHeight, 1) };
  }

  /** @returns {void} */
  resize() {
    const camera = { ...(this.glide?.to ?? this.camera), ...this.size() };
    this.job = null;
    this.drawMap();
    this.move(this.subject ? lookingAt(camera, this.drawing.network, this.subject) : camera, false);
  }

  /** @returns {void} */
  drawMap() {
    this.map.draw(this.drawing, Math.min(150, this.size().width / 4.5));
  }

  /**
   * @param {View} view
   * @param {boolean} centres Whether the camera goes to what the view is about.
   * @returns {void}
   */
  show(view, centres) {
    const isSame = view.network === this.drawing.network;
    if (view !== this.drawing.view) {
      this.drawing = new Drawing(view);
      this.extent = boxAround(view.network, view.network.nodes);
      this.drawMap();
    }
    this.job = this.journey = this.hovered = null;
    this.choose(isSame ? this.chosen : -1);
    if (centres) {
      this.lookAt(this.drawing.focus(), isSame && this.frame !== null);
    }
  }

  /**
   * @param {number} node Or -1 for none.
   * @returns {void}
   */
  choose(node) {
    this.chosen = node;
    const wires = this.drawing.wires.filter((wire) => wire.from === node || wire.to === node);
    this.traced = wires.length <= MOST_TRACED ? wires : [];
    this.isStale = true;
    this.wake();
  }

  /**
   * @param {Hit | null} hit
   * @returns {void}
   */
  hover(hit) {
    this.hovered = hit;
    this.element.classList.toggle("pointing", hit !== null);
    this.wake();
  }

  /**
   * Sends a dot along the strokes of the view, in this order.
   * @param {{from: number, line: number}[]} hops
   * @returns {void}
   */
  send(hops) {
    const wires = new Map(this.drawing.coloured.map((wire) => [`${wire.from} ${wire.line}`, wire]));
    const way = hops.flatMap(({ from, line }) => wires.get(`${from} ${line}`) ?? []);
    this.journey = stillness.matches ? null : { wires: way, start: performance.now() };
    this.wake();
  }

  /**
   * @param {number[]} nodes None stands for all.
   * @param {boolean} glides
   * @returns {void}
   */
  lookAt(nodes, glides = true) {
    this.subject = nodes;
    this.move(lookingAt({ ...this.camera, ...this.size() }, this.drawing.network, nodes), glides);
  }

  /**
   * @param {Point} by In pixels.
   * @param {boolean} glides
   * @returns {void}
   */
  pan([across, down], glides) {
    const camera = (glides && this.glide?.to) || this.camera;
    this.steer({ ...camera, x: camera.x - across / camera.zoom, y: camera.y - down / camera.zoom }, glides);
  }

  /**
   * @param {number} factor
   * @param {Point | null} fixed The pixel that stays put. Without it the camera glides, around its centre.
   * @returns {void}
   */
  zoom(factor, fixed) {
    const camera = (!fixed && this.glide?.to) || this.camera;
    const least = fitting(camera, this.extent).zoom / 2;
    const zoom = Math.max(least, Math.min(camera.zoom * factor, Math.max(4 * least, 10)));
    const [x, y] = fixed ? toNetwork(camera, fixed) : [camera.x, camera.y];
    const share = camera.zoom / zoom;
    this.steer({ ...camera, zoom, x: x + (camera.x - x) * share, y: y + (camera.y - y) * share }, !fixed);
  }

  /**
   * Moves the camera as the reader wishes, but keeps the network within reach.
   * @param {Camera} camera
   * @param {boolean} glides
   * @returns {void}
   */
  steer(camera, glides) {
    const { x, y, wide, high } = this.extent;
    const [across, down] = [wide / 2 + (0.4 * camera.width) / camera.zoom, high / 2 + (0.4 * camera.height) / camera.zoom];
    this.subject = null;
    const kept = { x: Math.max(x - across, Math.min(camera.x, x + across)), y: Math.max(y - down, Math.min(camera.y, y + down)) };
    this.move({ ...camera, ...kept }, glides);
  }

  /**
   * @param {Camera} camera
   * @param {boolean} glides
   * @returns {void}
   */
  move(camera, glides) {
    this.movedAt = performance.now();
    this.glide = glides && !stillness.matches ? { from: this.camera, to: camera, start: this.movedAt } : null;
    this.camera = this.glide ? this.camera : camera;
    this.isStale = true;
    this.wake();
  }

  /** @returns {void} */
  wake() {
    this.element.setAttribute("aria-busy", "true");
    if (!this.isAwake) {
      this.isAwake = true;
      requestAnimationFrame(() => this.tick());
    }
  }

  /** @returns {void} */
  tick() {
    const now = performance.now();
    this.isAwake = false;
    if (this.glide) {
      const { from, to, start } = this.glide;
      const share = 1 - (1 - Math.min((now - start) / GLIDE, 1)) ** 2;
      const mix = (/** @type {number} */ one, /** @type {number} */ other) => one + (other - one) * share;
      this.camera = { ...to, x: mix(from.x, to.x), y: mix(from.y, to.y), zoom: 1 / mix(1 / from.zoom, 1 / to.zoom) };
      this.glide = share < 1 ? this.glide : null;
      this.isStale = true;
      this.movedAt = now;
    }
    const whole = fitting(this.camera, this.extent);
    this.map.follow(this.camera, this.camera.zoom > 1.25 * whole.zoom);
    this.work(now + (now - this.movedAt < 100 ? SLICE.moving : SLICE.resting));
    this.present(now);
    if (this.glide || this.job || this.isStale || this.journey) {
      this.wake();
    } else {
      this.element.setAttribute("aria-busy", "false");
    }
  }

  /**
   * @param {number} deadline
   * @returns {void}
   */
  work(deadline) {
    const context = this.contexts[1];
    if (!this.job && this.isStale) {
      const [width, height] = [this.camera.width, this.camera.height].map((side) => Math.ceil(side * Math.min(devicePixelRatio, 2)));
      if (context.canvas.width !== width || context.canvas.height !== height) {
        Object.assign(context.canvas, { width, height });
      }
      Object.assign(context.canvas.style, { width: `${this.camera.width}px`, height: `${this.camera.height}px` });
      const corner = this.element.getBoundingClientRect();
      const tools = ["search", "tools", "map"].map((id) => part(id).getBoundingClientRect());
      const covered = tools.map(({ x, y, width, height }) => new DOMRect(x - corner.x, y - corner.y, width, height));
      const frame = new Frame(this.drawing, this.camera);
      this.job = { frame, steps: new Painter(context, frame, covered).steps(this.chosen) };
      this.isStale = false;
    }
    while (this.job) {
      if (this.job.steps.next().done) {
        this.frame = this.job.frame;
        this.job = null;
        this.contexts.reverse();
      } else if (context.getImageData(0, 0, 1, 1) && performance.now() > deadline) {
        // Reading a pixel has made the canvas do what it was told.
        return;
      }
    }
  }

  /**
   * @param {number} now
   * @returns {void}
   */
  present(now) {
    const [front, back] = this.contexts.map((context) => context.canvas.style);
    back.visibility = "hidden";
    front.visibility = this.frame?.drawing.network === this.drawing.network ? "visible" : "hidden";
    if (this.frame) {
      const [x, y] = toScreen(this.camera, ...toNetwork(this.frame.camera, [0, 0]));
      const shift = `translate(${x}px, ${y}px) scale(${this.camera.zoom / this.frame.camera.zoom})`;
      front.transform = this.frame.camera === this.camera ? "none" : shift;
    }
    const isPlain = !this.hovered && this.chosen < 0 && !this.journey;
    const live = isPlain ? null : this.live();
    const { node = -1, wire } = this.hovered ?? {};
    part("hovered").setAttribute("d", live ? outline(live, node, wire ? [wire] : []) : "");
    part("chosen").setAttribute("d", live ? outline(live, this.chosen, this.traced) : "");
    const { wires = [], start = now } = this.journey ?? {};
    const hops = Math.max(now - start, 0) / Math.min(HOP, 4000 / wires.length);
    this.journey = hops < wires.length ? this.journey : null;
    const curve = this.journey && live?.curveOf(wires[Math.floor(hops)]);
    part("packet").setAttribute("visibility", curve ? "visible" : "hidden");
    part("packet").setAttribute("transform", `translate(${curve ? along(curve, hops % 1) : 0})`);
  }

  /** @returns {Frame} The drawing as the camera sees it now, whether or not that is painted yet. */
  live() {
    const { frame, drawing, camera } = this;
    return frame?.camera === camera && frame.drawing === drawing ? frame : new Frame(drawing, camera);
  }
}

/**
 * @param {Frame} frame
 * @param {number} node Or -1.
 * @param {Wire[]} wires
 * @returns {string} An SVG path around the node and along the wires.
 */
function outline(frame, node, wires) {
  const ways = wires.flatMap((wire) => frame.curveOf(wire) ?? []).map(({ from, control, to }) => `M${from}Q${control} ${to}`);
  if (node >= 0) {
    const [[x, y], radius] = [frame.points[node], frame.radiusOf(node) + 3];
    ways.push(`M${x - radius},${y}a${radius},${radius} 0 1 0 ${2 * radius},0a${radius},${radius} 0 1 0 ${-2 * radius},0`);
  }
  return ways.join("");
}
