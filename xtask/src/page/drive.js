// Uses the page as a reader would, and leaves the outcome in the body's `data-report`.

/**
 * @param {string} id
 * @returns {string}
 */
const text = (id) => document.getElementById(id)?.textContent ?? "";

/**
 * @param {string} selector
 * @returns {number}
 */
const count = (selector) => document.querySelectorAll(selector).length;

/**
 * @param {string} id
 * @returns {void}
 */
const click = (id) => document.getElementById(id)?.click();

/**
 * @param {string} key
 * @returns {boolean}
 */
const press = (key) => document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));

/**
 * All that a reader sees of the current step.
 * @returns {string}
 */
function view() {
  const arcs = [...document.querySelectorAll("g.line")].map((line) => {
    const { stroke, strokeWidth, strokeDasharray } = getComputedStyle(line.children[0]);
    return [stroke, strokeWidth, strokeDasharray, line.textContent];
  });
  return JSON.stringify([text("counter"), text("sentence"), arcs, count(".shaded")]);
}

/**
 * @param {boolean} holds
 * @param {string} claim
 * @returns {void}
 */
function expect(holds, claim) {
  if (!holds) {
    throw new Error(`expected that ${claim} at ${text("counter")}`);
  }
}

/**
 * @returns {number} The first step with an augmenting path.
 */
function drive() {
  const steps = Number(text("counter").split(" of ")[1]);
  const name = document.getElementById("driver")?.dataset.name ?? "?";
  /** @type {string[]} */
  const views = [];
  let [pathStep, named, cuts] = [0, false, 0];
  expect(steps > 10 && count(".used") === 0, "the page starts with no forest");
  for (let step = 1; step <= steps; step += 1) {
    expect(text("counter").startsWith(`Step ${step} `) && text("sentence").endsWith("."), "each step has a sentence");
    if (pathStep === 0 && text("sentence").includes("along an augmenting path")) {
      expect(count(".focus") >= 3 && count(".labelled") >= 3, "the path and the labels show");
      pathStep = step;
    }
    if (text("chapter") === "The cut") {
      expect(count(".focus") === 2 && count(".shaded") > 0, "the cut shows");
      cuts += 1;
    }
    named ||= text("sentence").includes(name);
    views.push(view());
    click("forward");
  }
  expect(cuts === 1 && count(".used") === 10, "the page ends with the cut and two trees");
  expect(named && count("img") === 0 && document.title !== "1", "names stay text");
  for (const seen of [...views].reverse()) {
    expect(view() === seen, "the left arrow key goes back to the same view");
    press("ArrowLeft");
  }
  press("ArrowRight");
  press("ArrowRight");
  click("back");
  expect(view() === views[1], "the right arrow key and the back button step");
  click("last");
  expect(view() === views[steps - 1], "the last button goes to the end");
  click("first");
  expect(view() === views[0], "the first button goes to the start");
  return pathStep;
}

try {
  document.body.dataset.report = `passed ${drive()}`;
} catch (error) {
  document.body.dataset.report = String(error);
}
