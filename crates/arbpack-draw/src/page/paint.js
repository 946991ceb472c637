// Paints a drawing on a canvas, in small steps, so that a large one can be spread over several frames.

import { toScreen } from "./camera.js";
import { scene } from "./data.js";
import { RANK } from "./drawing.js";
import { along } from "./frame.js";
import { COST, Room } from "./labels.js";
import { colourOf, theme, traceShape } from "./look.js";

/** @import { Point } from "./camera.js" */
/** @import { Layer, Pen } from "./data.js" */
/** @import { Wire } from "./drawing.js" */
/** @import { Curve, Frame } from "./frame.js" */

/** Up to this many lines of a cut get a break, and up to this many labels insist on room. */
const FEW = 40;
/** The square pixels for each label, and how many nodes are tried at most. */
const ROOM_EACH = 5500;
const MOST_TRIED = 1200;
/** About how many pixels of line make one step. */
const STEP = 12000;

export class Painter {
  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Frame} frame
   * @param {DOMRect[]} tools What lies over the stage.
   */
  constructor(context, frame, tools) {
    this.context = context;
    this.frame = frame;
    this.theme = theme();
    // Setting these on a canvas is slow, so they are set only when they change.
    this.colour = "";
    this.font = "";
    this.isThick = false;
    this.room = new Room(frame.camera.width, frame.camera.height, toScreen(frame.camera, 0, 0));
    for (const { x, y, width, height } of tools) {
      this.room.cover([x + width / 2, y + height / 2], [width, height], COST.taken);
    }
  }

  /**
   * @param {number} chosen A node whose label must show, or -1.
   * @returns {Generator<void>}
   */
  *steps(chosen) {
    const { context, frame } = this;
    const { drawing, camera } = frame;
    const ratio = context.canvas.width / camera.width;
    context.setTransform(ratio, 0, 0, ratio, 0, 0);
    context.clearRect(0, 0, camera.width, camera.height);
    const [grey, greyInk] = yield* this.visible(drawing.grey);
    const [coloured, colouredInk] = yield* this.visible(drawing.coloured);
    const glowing = coloured.filter(({ wire }) => wire.glow);
    const isFew = drawing.glowing.length <= FEW;
    // The more of the stage the lines would cover, the fainter or thinner they are. Hairlines are also the fastest.
    const opacity = Math.max(0.09, Math.min(1, ((colouredInk > 0.01 ? 0.04 : 0.1) / greyInk) ** 0.6));
    const width = Math.max(1 / ratio, Math.min(1.9 + frame.radius / 8, 0.09 / colouredInk));
    const head = 3.5 + 0.8 * frame.radius;
    yield* this.each(grey, (curve) => {
      const { tint } = curve.wire;
      this.dip(tint ? colourOf(tint.pen) : this.theme.line, opacity < 1 ? 1 / ratio : 1, opacity * (tint ? 0.8 : 1));
      this.stroke(curve, drawing.network.sheet.directed && opacity > 0.5 ? head : 0, opacity > 0.5 ? COST.line : 0);
    });
    yield* this.each(glowing, (curve) => {
      this.dip(colourOf(/** @type {Layer} */ (curve.wire.glow).pen), isFew ? 14 : 3 * width + 2, 0.25);
      context.lineCap = "round";
      this.stroke(curve, 0, isFew ? COST.cut : 0);
      context.lineCap = "butt";
    });
    yield* this.each(coloured, (curve) => {
      const { pen, arrows } = /** @type {Layer} */ (curve.wire.layer);
      const thick = curve.wire.glow && isFew ? 3.2 : width;
      this.dip(colourOf(pen), thick, curve.wire.glow ? 1 : Math.max(0.15, Math.min(1, (0.15 / colouredInk) ** 0.7)));
      context.setLineDash(scene.patterns[drawing.isAlone && pen.tints ? 0 : pen.pattern].map((length) => length * Math.max(thick, 2)));
      this.stroke(curve, arrows && (colouredInk < 0.3 || curve.wire.glow) ? head + 1.3 * thick - 1 : 0, colouredInk < 0.01 ? COST.node : colouredInk < 0.5 ? 3 * COST.line : 0);
    });
    context.setLineDash([]);
    if (isFew) {
      glowing.filter(({ wire, length }) => wire.line >= 0 && length > 26).forEach((curve) => this.drawBreak(curve));
    }
    for (let at = frame.shown.length - 1; at >= 0; at -= 1) {
      this.drawNode(frame.shown[at]);
      if (at % 200 === 0) {
        yield;
      }
    }
    yield* this.drawLabels(chosen);
  }

  /**
   * @param {Wire[]} wires
   * @returns {Generator<void, [Curve[], number]>} Those on the stage, and how often they would cover it.
   */
  *visible(wires) {
    const curves = [];
    let ink = 0;
    for (let at = 0; at < wires.length; at += 1) {
      const curve = this.frame.curveOf(wires[at]);
      if (curve) {
        curves.push(curve);
        ink += Math.min(curve.length, this.room.width);
      }
      if (at % 2000 === 1999) {
        yield;
      }
    }
    return [curves, ink / (this.room.width * this.room.height)];
  }

  /**
   * @param {Curve[]} curves
   * @param {(curve: Curve) => void} draw
   * @returns {Generator<void>}
   */
  *each(curves, draw) {
    let work = 0;
    for (const curve of curves) {
      draw(curve);
      work += (curve.length + 50) * (this.isThick ? 4 : 1);
      if (work > STEP) {
        work = 0;
        yield;
      }
    }
  }

  /**
   * @param {string} colour
   * @param {number} width
   * @param {number} opacity
   * @returns {void}
   */
  dip(colour, width, opacity) {
    if (this.colour !== colour) {
      this.context.strokeStyle = this.context.fillStyle = this.colour = colour;
    }
    this.isThick = width > 1;
    this.context.lineWidth = width;
    this.context.globalAlpha = opacity;
  }

  /**
   * @param {Curve} curve
   * @param {number} longest The length of its arrow's head, if there is room.
   * @param {number} cost Of a label over it.
   * @returns {void}
   */
  stroke(curve, longest, cost) {
    const { context } = this;
    const { from, to, control, wire } = curve;
    const head = curve.isCut ? 0 : Math.min(longest, curve.length / 2.5);
    const far = Math.hypot(control[0] - to[0], control[1] - to[1]) || 1;
    const [across, down] = [(control[0] - to[0]) / far, (control[1] - to[1]) / far];
    const gap = head > 0 ? this.frame.radiusOf(wire.to) : 0;
    const [x, y] = [to[0] + across * (gap + head), to[1] + down * (gap + head)];
    context.beginPath();
    context.moveTo(from[0], from[1]);
    if (wire.slot === 0) {
      context.lineTo(x, y);
    } else {
      context.quadraticCurveTo(control[0], control[1], x, y);
    }
    context.stroke();
    if (head > 2) {
      context.beginPath();
      context.moveTo(to[0] + across * gap, to[1] + down * gap);
      context.lineTo(x - 0.4 * head * down, y + 0.4 * head * across);
      context.lineTo(x + 0.4 * head * down, y - 0.4 * head * across);
      context.fill();
    }
    if (cost > 0) {
      this.room.coverLine(from, to, cost);
    }
  }

  /**
   * Two bars across the middle, as for a break in a wire.
   * @param {Curve} curve
   * @returns {void}
   */
  drawBreak(curve) {
    const { context } = this;
    const [x, y] = along(curve, 0.5);
    context.save();
    context.translate(x, y);
    context.rotate(Math.atan2(curve.to[1] - curve.from[1], curve.to[0] - curve.from[0]));
    Object.assign(context, { strokeStyle: this.theme.paper, lineWidth: 5, globalAlpha: 1 });
    context.stroke(new Path2D("M-2.5-7l5 14"));
    Object.assign(context, { strokeStyle: colourOf(/** @type {Layer} */ (curve.wire.glow).pen), lineWidth: 2 });
    context.stroke(new Path2D("M-5-7l5 14M0-7l5 14"));
    context.restore();
    this.room.cover([x, y], [14, 14], COST.taken);
  }

  /**
   * @param {number} node
   * @returns {void}
   */
  drawNode(node) {
    const { context, frame } = this;
    const { paper, quiet, ink } = this.theme;
    const [point, radius] = [frame.points[node], frame.radiusOf(node)];
    const [pen, rank] = [frame.drawing.fills[node]?.pen, frame.drawing.ranks[node]];
    const [isDot, isRinged] = [radius < 3, rank === RANK.terminal];
    context.fillStyle = pen ? colourOf(pen) : isDot ? quiet : paper;
    if (pen?.glows && rank >= RANK.urgent) {
      context.globalAlpha = 0.25;
      traceShape(context, point, radius + 8, undefined);
      context.fill();
    }
    context.globalAlpha = 1;
    traceShape(context, point, radius, pen);
    context.fill();
    if (!isDot) {
      context.strokeStyle = isRinged ? ink : pen ? paper : quiet;
      context.lineWidth = isRinged ? 3 : 1;
      context.stroke();
    }
    this.room.cover(point, [2 * radius, 2 * radius], rank >= RANK.urgent ? COST.urgent : COST.node);
  }

  /**
   * The chosen node first, then tags, then names by rank, for as long as there is room.
   * @param {number} chosen
   * @returns {Generator<void>}
   */
  *drawLabels(chosen) {
    const { shown, drawing, camera } = this.frame;
    Object.assign(this.context, { textAlign: "center", textBaseline: "middle", lineJoin: "round" });
    if (shown.includes(chosen)) {
      this.drawLabel(chosen, drawing.network.names[chosen], true, null);
    }
    for (const node of shown.filter((node) => drawing.tags.has(node)).slice(0, FEW)) {
      const layer = /** @type {Layer} */ (drawing.tags.get(node));
      this.drawLabel(node, layer.tag, true, layer.pen);
    }
    const isFew = shown.filter((node) => drawing.ranks[node] >= RANK.urgent).length <= FEW;
    let left = (camera.width * camera.height) / ROOM_EACH;
    for (const [at, node] of shown.slice(0, MOST_TRIED).entries()) {
      // The largest group is often the hub of a cactus, with lines all round it.
      const isHub = at === 0 && drawing.network.groups.has(node);
      const insists = isHub || (at < (isFew ? FEW : FEW / 4) && drawing.ranks[node] >= RANK.urgent);
      if (node !== chosen && (left > 0 || insists)) {
        left -= Number(this.drawLabel(node, drawing.network.names[node], insists, null));
      }
      if (at % 40 === 39) {
        yield;
      }
    }
  }

  /**
   * @param {number} node
   * @param {string} text
   * @param {boolean} insists
   * @param {Pen | null} pen With this, the label is a tag in a frame.
   * @returns {boolean} Whether there was room.
   */
  drawLabel(node, text, insists, pen) {
    const { context, frame } = this;
    const font = `${insists ? "bold " : ""}${insists && !pen ? 13 : 11.5}px ${this.theme.font}`;
    if (this.font !== font) {
      context.font = this.font = font;
    }
    const words = text.length > 34 ? `${[...text.slice(0, 64)].slice(0, 32).join("")}…` : text;
    /** @type {Point} */
    const size = [context.measureText(words).width + (pen ? 12 : 4), insists ? 17 : 14];
    const place = words && this.room.place(frame.points[node], frame.radiusOf(node) + 0.5, size, insists);
    if (!place) {
      return false;
    }
    const [x, y] = place.centre;
    if (place.leader) {
      Object.assign(context, { strokeStyle: this.theme.ink, lineWidth: 0.7 });
      context.stroke(new Path2D(`M${place.leader.join("L")}`));
    }
    if (pen) {
      Object.assign(context, { fillStyle: this.theme.paper, strokeStyle: colourOf(pen), lineWidth: 2 });
      context.beginPath();
      context.roundRect(x - size[0] / 2 + 1, y - 7.5, size[0] - 2, 15, 7.5);
      context.fill();
      context.stroke();
    } else {
      Object.assign(context, { strokeStyle: this.theme.paper, lineWidth: 3 });
      context.strokeText(words, x, y + 0.5);
    }
    context.fillStyle = insists ? this.theme.ink : this.theme.quiet;
    context.fillText(words, x, y + 0.5);
    frame.labels.push({ node, centre: place.centre, size });
    return true;
  }
}
