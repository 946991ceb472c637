// Shows one step of the story at a time. Users' text only ever goes into `textContent`.

/**
 * @typedef {object} Step
 * @property {string} chapter
 * @property {string} sentence
 * @property {number[]} forests For each arc, its forest from 1, or 0.
 * @property {number[]} labelled
 * @property {number[]} focus
 * @property {number[]} shaded
 */

/**
 * @param {string} id
 * @returns {HTMLElement}
 */
function part(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @type {{steps: Step[], colours: string[]}} */
const { steps, colours } = JSON.parse(part("story").textContent ?? "");
const slider = /** @type {HTMLInputElement} */ (part("slider"));
const last = steps.length - 1;
let current = 0;

/**
 * @param {number} wanted
 * @returns {void}
 */
function show(wanted) {
  current = Math.max(0, Math.min(wanted, last));
  const step = steps[current];
  document.querySelectorAll("g.line").forEach((line, arc) => {
    const forest = step.forests[arc];
    /** @type {SVGElement} */ (line).style.color = colours[forest - 1] ?? "";
    line.classList.toggle("used", forest > 0);
    line.classList.toggle("labelled", step.labelled.includes(arc));
    line.classList.toggle("focus", step.focus.includes(arc));
    /** @type {Element} */ (line.lastElementChild).textContent = forest > 0 ? String(forest) : "";
  });
  document.querySelectorAll(".node").forEach((node, vertex) => {
    node.classList.toggle("shaded", step.shaded.includes(vertex));
  });
  part("chapter").textContent = step.chapter;
  part("sentence").textContent = step.sentence;
  part("counter").textContent = `Step ${current + 1} of ${steps.length}`;
  slider.value = String(current);
  for (const [id, , target] of moves) {
    part(id).setAttribute("aria-disabled", String(target() < 0 || target() > last || target() === current));
  }
}

/** @type {[button: string, key: string, target: () => number][]} */
const moves = [
  ["first", "Home", () => 0],
  ["back", "ArrowLeft", () => current - 1],
  ["forward", "ArrowRight", () => current + 1],
  ["last", "End", () => last],
];
for (const [id, key, target] of moves) {
  part(id).addEventListener("click", () => show(target()));
  document.addEventListener("keydown", (event) => {
    if (event.key === key && !event.altKey && !event.metaKey) {
      event.preventDefault();
      show(target());
    }
  });
}
slider.max = String(last);
slider.addEventListener("input", () => show(Number(slider.value)));
// page.html#12 opens at step 12.
show((Number.parseInt(location.hash.slice(1), 10) || 1) - 1);
