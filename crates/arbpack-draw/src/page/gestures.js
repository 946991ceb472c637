// The pointer, fingers and keys on the stage, and the tip that follows the pointer.

import { make, part } from "./dom.js";

/** @import { Point } from "./camera.js" */
/** @import { Hit } from "./frame.js" */
/** @import { Stage } from "./stage.js" */

/** A pointer that moves fewer pixels than this has clicked. */
const TREMOR = 5;
/** @type {Record<string, Point>} */
const ARROWS = { ArrowLeft: [90, 0], ArrowRight: [-90, 0], ArrowUp: [0, 90], ArrowDown: [0, -90] };

/**
 * @param {string[]} lines None hides the tip.
 * @param {Point} point
 * @returns {void}
 */
function showTip([first, ...rest], [x, y]) {
  const [tip, stage] = [part("tip"), part("stage")];
  tip.hidden = first === undefined;
  if (!tip.hidden) {
    tip.replaceChildren(make("b", {}, first), ...rest.map((line) => make("p", {}, line)));
    const left = Math.max(0, Math.min(x + 14, stage.clientWidth - tip.offsetWidth));
    const top = y + 18 + tip.offsetHeight > stage.clientHeight ? y - tip.offsetHeight - 10 : y + 18;
    tip.style.transform = `translate(${left}px, ${Math.max(top, 0)}px)`;
  }
}

/**
 * @param {Stage} stage
 * @param {(hit: Hit) => string[]} describe
 * @param {(hit: Hit | null) => void} onClick
 * @returns {void}
 */
export function watchPointer(stage, describe, onClick) {
  const { element } = stage;
  /** @type {Map<number, Point>} */
  const pressed = new Map();
  let travelled = 0;
  /** @type {(event: MouseEvent) => Point} */
  const pointOf = (event) => {
    const corner = element.getBoundingClientRect();
    return [event.clientX - corner.x, event.clientY - corner.y];
  };
  /** @type {(event: PointerEvent) => Hit | null} */
  const hitOf = (event) => stage.live().hit(pointOf(event), event.pointerType === "touch" ? 16 : 7);
  /** @type {(event: PointerEvent | null) => void} */
  const point = (event) => {
    const hit = event && hitOf(event);
    stage.hover(hit);
    showTip(hit ? describe(hit) : [], event ? pointOf(event) : [0, 0]);
  };

  element.addEventListener("pointerdown", (event) => {
    if (event.button === 0) {
      element.setPointerCapture(event.pointerId);
      pressed.set(event.pointerId, pointOf(event));
      travelled = pressed.size > 1 ? Infinity : 0;
    }
  });
  element.addEventListener("pointermove", (event) => {
    const [before, now] = [pressed.get(event.pointerId), pointOf(event)];
    if (!before) {
      point(event);
      return;
    }
    travelled = Math.max(travelled, Math.hypot(now[0] - before[0], now[1] - before[1]));
    if (travelled >= TREMOR) {
      const other = [...pressed].find(([id]) => id !== event.pointerId)?.[1];
      pressed.set(event.pointerId, now);
      point(null);
      stage.pan([(now[0] - before[0]) / pressed.size, (now[1] - before[1]) / pressed.size], false);
      if (other) {
        const [was, is] = [before, now].map(([x, y]) => Math.hypot(x - other[0], y - other[1]) || 1);
        stage.zoom(is / was, [(now[0] + other[0]) / 2, (now[1] + other[1]) / 2]);
      }
    }
  });
  element.addEventListener("pointerup", (event) => {
    if (pressed.delete(event.pointerId) && travelled < TREMOR) {
      onClick(hitOf(event));
      point(event);
    }
  });
  element.addEventListener("pointercancel", (event) => pressed.delete(event.pointerId));
  // A finger leaves when it lifts, and then the tip should stay.
  element.addEventListener("pointerleave", (event) => event.pointerType === "touch" || point(null));
  for (const kind of ["keydown", "click"]) {
    document.addEventListener(kind, (event) => (kind === "click" && element.contains(/** @type {Node} */ (event.target))) || point(null));
  }
  element.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      point(null);
      // A pinch on a touchpad comes as small turns of the wheel with the control key.
      const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : 30) * (event.ctrlKey ? 5 : 1);
      stage.zoom(Math.exp(-Math.max(-240, Math.min(pixels, 240)) / 400), pointOf(event));
    },
    { passive: false },
  );
}

/**
 * @param {Stage} stage
 * @param {Record<string, () => void>} more What other keys do.
 * @returns {void}
 */
export function watchKeys(stage, more) {
  const tools = {
    closer: () => stage.zoom(1.6, null),
    further: () => stage.zoom(1 / 1.6, null),
    whole: () => stage.lookAt([]),
    centre: () => stage.lookAt(stage.drawing.focus()),
  };
  Object.entries(tools).forEach(([id, action]) => part(id).addEventListener("click", action));
  /** @type {Record<string, () => void>} */
  const keys = { "+": tools.closer, "=": tools.closer, "-": tools.further, 0: tools.whole, f: tools.centre, F: tools.centre, ...more };
  document.addEventListener("keydown", (event) => {
    const { target, key } = event;
    const isTyping = target instanceof HTMLInputElement || target instanceof HTMLSelectElement;
    const way = (target === stage.element || target === document.body) && ARROWS[key];
    const action = way ? () => stage.pan(way, true) : keys[key];
    // Some keyboards need AltGr for brackets, which counts as Control and Alt together.
    if (action && !isTyping && !event.metaKey && (!event.ctrlKey || event.altKey) && !(way && event.altKey)) {
      event.preventDefault();
      action();
    }
  });
}
