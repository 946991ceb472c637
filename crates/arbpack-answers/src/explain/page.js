// Shows one step of the story at a time. Users' text only ever goes into `textContent`.

/**
 * The fields are described in `story.rs`.
 * @typedef {object} Step
 * @property {string} section
 * @property {string} sentence
 * @property {number[]} focus
 * @property {number[]} counts
 * @property {number[]} lacking
 * @property {number[]} forests
 * @property {boolean} finished
 * @property {number} growing
 * @property {number[]} aside
 * @property {number[]} labelled
 * @property {[arc: number, forest: number][]} moving
 * @property {number | null} start
 * @property {number[]} shaded
 * @property {{title: string, active: boolean, vertices: number[], arcs: number[]}[]} groups
 */

/** @typedef {{x: number, y: number}} Point */

/**
 * @param {string} id
 * @returns {HTMLElement}
 */
function part(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @type {{names: string[], root: number, ends: [number, number][], colours: string[], chapters: Step[][]}} */
const { names, root, ends, colours, chapters } = JSON.parse(part("story").textContent ?? "");

// The picture. It is drawn in the screen's own pixels, so that its text stays readable at any width.

const RADIUS = 12;
const MARGIN = 48;
const LONGEST_NAME = 16;

/** The layout is that of the still picture, which stays where scripts do not run. */
const layout = [...part("picture").querySelectorAll("circle.node")].map((node) => ({
  x: Number(node.getAttribute("cx")),
  y: Number(node.getAttribute("cy")),
}));

/**
 * @param {Element} parent
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {string} [text]
 * @returns {SVGElement}
 */
function add(parent, tag, attributes, text = "") {
  const child = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => child.setAttribute(name, String(value)));
  child.textContent = text;
  return parent.appendChild(child);
}

/**
 * The point that is `ahead` from `from` on the way to `to`, and `aside` from that way.
 * @param {Point} from
 * @param {Point} to
 * @param {number} ahead
 * @param {number} [aside]
 * @returns {Point}
 */
function toward(from, to, ahead, aside = 0) {
  const angle = Math.atan2(to.y - from.y, to.x - from.x);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return { x: from.x + ahead * cos - aside * sin, y: from.y + ahead * sin + aside * cos };
}

/** @type {(one: Point, other: Point) => number} */
const distance = (one, other) => Math.hypot(one.x - other.x, one.y - other.y);

/** @type {(point: Point) => string} */
const pair = ({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`;

/**
 * Fits the layout to a width. On a narrow screen a wide layout stands upright.
 * @param {number} width
 * @returns {{points: Point[], height: number}}
 */
function fit(width) {
  /** @type {(values: number[]) => number[]} */
  const fromZero = (values) => values.map((value) => value - Math.min(...values));
  let [xs, ys] = [fromZero(layout.map(({ x }) => x)), fromZero(layout.map(({ y }) => y))];
  if (width < 500 && Math.max(...xs) > Math.max(...ys)) {
    [xs, ys] = [ys, xs];
  }
  const [wide, high] = [Math.max(...xs, 1), Math.max(...ys, 1)];
  const room = Math.max(innerHeight - part("picture").offsetTop - 2 * MARGIN, 115 * Math.sqrt(names.length));
  const zoom = Math.min((width - 2 * MARGIN) / wide, room / high);
  const points = xs.map((x, vertex) => ({ x: width / 2 + (x - wide / 2) * zoom, y: MARGIN + ys[vertex] * zoom }));
  return { points, height: high * zoom + 2 * MARGIN };
}

/**
 * The curve of an arrow. Those between the same two vertices bow apart.
 * @param {Point[]} points
 * @param {number} arc
 * @returns {{way: string, band: string, head: string, at: (share: number) => Point}}
 */
function curve(points, arc) {
  const [tail, head] = ends[arc];
  const [from, to] = [points[tail], points[head]];
  const bundle = [...ends.keys()].filter((other) => ends[other].includes(tail) && ends[other].includes(head));
  const gap = Math.min(44, distance(from, to) / 2.5, 260 / bundle.length);
  const bow = (bundle.indexOf(arc) - (bundle.length - 1) / 2) * (tail < head ? gap : -gap);
  const control = toward(from, to, distance(from, to) / 2, bow);
  const corners = [[1, 0], [14, 6], [14, -6]].map(([back, aside]) => toward(to, control, RADIUS + back, aside));
  /** @type {(axis: "x" | "y", share: number) => number} */
  const along = (axis, share) =>
    (1 - share) ** 2 * from[axis] + 2 * share * (1 - share) * control[axis] + share ** 2 * to[axis];
  return {
    way: `M${pair(from)} Q${pair(control)} ${pair(toward(to, control, RADIUS + 12))}`,
    band: `M${pair(from)} Q${pair(control)} ${pair(to)}`,
    head: corners.map(pair).join(" "),
    at: (share) => ({ x: along("x", share), y: along("y", share) }),
  };
}

/**
 * Writes each name on the side of its vertex where it covers least.
 * @param {Element} svg
 * @param {Point[]} points
 * @param {Point[]} taken Points that a name should keep clear of.
 * @param {number} width
 * @returns {void}
 */
function drawNames(svg, points, taken, width) {
  points.forEach((point, vertex) => {
    const letters = [...names[vertex]];
    const text = letters.length > LONGEST_NAME ? `${letters.slice(0, LONGEST_NAME - 1).join("")}…` : names[vertex];
    const title = /** @type {SVGTextElement} */ (add(svg, "text", { class: "title" }, text));
    const half = title.getComputedTextLength() / 2;
    const places = [6, 2, 4, 0, 5, 7, 3, 1].map((eighths) => ({
      x: Math.max(half, Math.min(width - half, point.x + Math.cos((eighths * Math.PI) / 4) * (half + 25))),
      y: point.y + Math.sin((eighths * Math.PI) / 4) * 33,
    }));
    const costs = places.map(
      ({ x, y }) => taken.filter((other) => Math.abs(other.x - x) < half + 8 && Math.abs(other.y - y) < 17).length,
    );
    const { x, y } = places[costs.indexOf(Math.min(...costs))];
    title.setAttribute("transform", `translate(${x} ${y})`);
    for (let offset = -half; offset <= half; offset += 2) {
      taken.push({ x: x + offset, y });
    }
  });
}

/**
 * Draws what all steps share, and returns the parts that they change.
 * @returns {{bands: Element, curves: string[], points: Point[], arrows: SVGElement[], tags: Element[], vertices: Element[]}}
 */
function draw() {
  // Many vertices need their room, and then the picture scrolls.
  const width = Math.max(part("picture").clientWidth, names.length > 10 ? Math.round(140 * Math.sqrt(names.length)) : 0);
  part("picture").tabIndex = width > part("picture").clientWidth ? 0 : -1;
  const { points, height } = fit(width);
  part("picture").replaceChildren();
  const label = "The graph at this step. The picture in words follows.";
  const svg = add(part("picture"), "svg", { width, height, role: "img", "aria-label": label });
  const bands = add(svg, "g", {});
  const curves = ends.map((_, arc) => curve(points, arc));
  const arrows = curves.map(({ way, head }) => {
    const arrow = add(svg, "g", { class: "arrow" });
    add(arrow, "path", { d: way });
    add(arrow, "polygon", { points: head });
    return arrow;
  });
  // Off the middle, so that the tags of two opposite arrows, or two that cross, are apart.
  const tags = curves.map(({ at }) => {
    const tag = add(svg, "g", { class: "tag", transform: `translate(${pair(at(0.38))})` });
    add(tag, "rect", { y: -8, height: 16 });
    add(tag, "text", {});
    return tag;
  });
  const vertices = points.map(({ x, y }, index) => {
    const vertex = add(svg, "g", { class: index === root ? "vertex root" : "vertex" });
    const reach = RADIUS + 4;
    add(vertex, "rect", { x: x - reach, y: y - reach, width: 2 * reach, height: 2 * reach });
    add(vertex, "circle", { cx: x, cy: y, r: RADIUS });
    add(vertex, "title", {}, names[index]);
    add(vertex, "text", { x, y });
    return vertex;
  });
  const samples = curves.flatMap(({ at }) => Array.from({ length: 25 }, (_, index) => at(index / 24)));
  drawNames(svg, points, [...samples, ...points.flatMap((point) => Array(20).fill(point))], width);
  return { bands, curves: curves.map(({ band }) => band), points, arrows, tags, vertices };
}

/**
 * Lays a band under each f-tree, or under A. An active one has a rim.
 * @param {Step} step
 * @returns {void}
 */
function paintGroups(step) {
  drawing.bands.replaceChildren();
  for (const { active, vertices, arcs } of [...step.groups].sort((one, other) => +one.active - +other.active)) {
    const group = add(drawing.bands, "g", { class: active ? "group active" : "group" });
    const discs = vertices.map((vertex) => `M${pair(drawing.points[vertex])}h0`).join("");
    const ways = arcs.map((arc) => drawing.curves[arc]).join("");
    for (const layer of active ? ["band rim", "band active"] : ["band"]) {
      add(group, "path", { class: layer, d: discs, style: `--width: ${2 * RADIUS + 18}px` });
      add(group, "path", { class: layer, d: ways, style: "--width: 18px" });
    }
  }
}

/**
 * @param {Step} step
 * @returns {void}
 */
function paint(step) {
  paintGroups(step);
  const moving = new Map(step.moving);
  drawing.arrows.forEach((arrow, arc) => {
    const [forest, goal] = [step.forests[arc], moving.get(arc)];
    arrow.style.setProperty("--forest", colours[forest - 1] ?? "");
    arrow.classList.toggle("used", forest > 0);
    for (const mark of /** @type {const} */ (["labelled", "focus", "aside"])) {
      arrow.classList.toggle(mark, step[mark].includes(arc));
    }
    const tag = forest === 0 ? "" : forest === step.growing ? "A" : String(forest);
    const text = goal === undefined ? tag : `${tag || "∅"}▸${goal || "∅"}`;
    const [ground, letters] = drawing.tags[arc].children;
    const width = text === "" ? 0 : 9 * text.length + 5;
    letters.textContent = text;
    ground.setAttribute("x", String(-width / 2));
    ground.setAttribute("width", String(width));
  });
  drawing.vertices.forEach((vertex, index) => {
    vertex.classList.toggle("shaded", step.shaded.includes(index));
    vertex.classList.toggle("lacking", step.lacking.includes(index));
    vertex.classList.toggle("start", step.start === index);
    /** @type {Element} */ (vertex.lastElementChild).textContent = index === root ? "" : String(step.counts[index] ?? "");
  });
}

/**
 * Lists what the picture shows, for those who cannot see it or tell its lines apart.
 * @param {Step} step
 * @returns {void}
 */
function describe(step) {
  /** @type {(arcs: number[]) => string[]} */
  const arrows = (arcs) => arcs.map((arc) => ends[arc].map((end) => names[end]).join("\u00a0→\u00a0"));
  /** @type {(forest: number) => string[]} */
  const members = (forest) =>
    arrows([...ends.keys()].filter((arc) => step.forests[arc] === forest && !step.aside.includes(arc)));
  /** @type {(vertices: number[]) => string[]} */
  const named = (vertices) => names.filter((_, vertex) => vertices.includes(vertex));
  const noun = step.finished ? "Tree" : "Forest";
  const rows = [
    ...step.groups.map(({ title, vertices }) => ({ title, items: named(vertices) })),
    { title: "Shaded", items: named(step.shaded) },
    { title: "Labelled", items: arrows(step.labelled) },
    { title: "About to move", items: arrows(step.moving.map(([arc]) => arc)) },
    ...colours.map((_, index) => ({
      title: index + 1 === step.growing ? `Tree ${index + 1} so far` : `${noun} ${index + 1}`,
      items: members(index + 1),
    })),
    { title: "Unused", items: members(0) },
  ];
  part("words").replaceChildren();
  for (const { title, items } of rows.filter((row) => row.items.length > 0)) {
    part("words").appendChild(document.createElement("dt")).textContent = title;
    part("words").appendChild(document.createElement("dd")).textContent = items.join(", ");
  }
}

// The controls.

const tabs = [...part("chapters").children];
const slider = /** @type {HTMLInputElement} */ (part("slider"));
const sections = /** @type {HTMLSelectElement} */ (part("section"));
/** The steps of all chapters in a row, each with its number in its chapter. */
const places = chapters.flatMap((steps, chapter) => steps.map((step, index) => ({ step, chapter, number: index + 1 })));
let current = -1;
let drawing = draw();

/** @type {(chapter: number, number: number) => number} */
const position = (chapter, number) =>
  places.findIndex((place) => place.chapter === chapter) + Math.max(1, Math.min(number, chapters[chapter].length)) - 1;

/** @type {[button: string, key: string, target: () => number][]} */
const moves = [
  ["first", "Home", () => position(places[current].chapter, 1)],
  ["back", "ArrowLeft", () => Math.max(current - 1, 0)],
  ["forward", "ArrowRight", () => Math.min(current + 1, places.length - 1)],
  ["last", "End", () => position(places[current].chapter, Infinity)],
];

/**
 * @param {number} chapter
 * @returns {void}
 */
function openChapter(chapter) {
  const steps = chapters[chapter];
  tabs.forEach((tab, index) => tab.setAttribute("aria-current", String(index === chapter)));
  for (const entry of part("key").querySelectorAll("[data-in]")) {
    entry.toggleAttribute("hidden", !entry.getAttribute("data-in")?.split(" ").includes(tabs[chapter].id));
  }
  sections.replaceChildren(...[...new Set(steps.map((step) => step.section))].map((name) => new Option(name)));
  slider.max = String(steps.length);
}

/**
 * @param {number} wanted A position in `places`.
 * @returns {void}
 */
function show(wanted) {
  const { step, chapter, number } = places[wanted];
  if (chapter !== places[current]?.chapter) {
    openChapter(chapter);
  }
  current = wanted;
  paint(step);
  describe(step);
  part("sentence").textContent = step.sentence;
  part("counter").textContent = `Step ${number} of ${chapters[chapter].length}`;
  [sections.value, slider.value] = [step.section, String(number)];
  for (const [id, , target] of moves) {
    part(id).setAttribute("aria-disabled", String(target() === current));
  }
}

/**
 * page.html#packing-12 opens at that step of that chapter, and page.html#12 in the first.
 * @returns {void}
 */
function followAddress() {
  const [, id, number] = /^#?(.*?)-?(\d*)$/.exec(location.hash) ?? [];
  show(position(Math.max(0, tabs.findIndex((tab) => tab.id === id)), Number(number) || 1));
}

/**
 * Makes the sentence's box as tall as the longest needs, so that the picture stays put, and draws
 * that in the room below.
 * @returns {void}
 */
function refit() {
  const box = part("sentence");
  const probe = /** @type {HTMLElement} */ (box.cloneNode());
  const longest = places.map(({ step }) => step.sentence).sort((one, other) => other.length - one.length);
  probe.removeAttribute("aria-live");
  probe.style.minHeight = "0";
  box.after(probe);
  const heights = longest.slice(0, 20).map((sentence) => {
    probe.textContent = sentence;
    return probe.getBoundingClientRect().height;
  });
  probe.remove();
  box.style.minHeight = `${Math.min(Math.max(...heights), innerHeight / 4)}px`;
  drawing = draw();
  paint(places[current].step);
}

for (const [id, key, target] of moves) {
  part(id).addEventListener("click", () => show(target()));
  document.addEventListener("keydown", (event) => {
    const needsKeys = event.target === sections || (event.target === part("picture") && part("picture").tabIndex === 0);
    if (event.key === key && !event.altKey && !event.metaKey && !event.ctrlKey && !needsKeys) {
      event.preventDefault();
      show(target());
    }
  });
}
tabs.forEach((tab, chapter) => tab.addEventListener("click", () => show(position(chapter, 1))));
slider.addEventListener("input", () => show(position(places[current].chapter, Number(slider.value))));
sections.addEventListener("change", () => {
  const { chapter } = places[current];
  show(places.findIndex((place) => place.chapter === chapter && place.step.section === sections.value));
});
addEventListener("hashchange", followAddress);
addEventListener("resize", refit);
followAddress();
// Only now do the controls have their size.
refit();
