// Times the frames of a page while it is dragged and zoomed. It is a measurement, not a test.

import process from "node:process";
import { pathToFileURL } from "node:url";
import { launch } from "./reader.mjs";

/**
 * Runs in the page, and moves the picture in each frame.
 * @param {string} gesture
 * @returns {Promise<string>}
 */
async function measure(gesture) {
  const stage = /** @type {HTMLElement} */ (document.getElementById("stage"));
  /** @type {() => Promise<number>} */
  const frame = () => new Promise(requestAnimationFrame).then(() => performance.now());
  /** @type {number[]} */
  const times = [];
  for (let [step, last] = [0, await frame()]; step < 240; step += 1) {
    const place = { clientX: 500 + 150 * Math.sin(step / 20), clientY: 400 + 80 * Math.cos(step / 15), pointerId: 1 };
    stage.dispatchEvent(gesture === "zoom" ? new WheelEvent("wheel", { ...place, deltaY: step % 120 < 60 ? -15 : 15 }) : new PointerEvent("pointermove", place));
    const now = await frame();
    times.push(now - last);
    last = now;
  }
  const stopped = performance.now();
  while (stage.getAttribute("aria-busy") === "true") {
    await frame();
  }
  times.sort((one, other) => one - other);
  const [median, high, worst] = [0.5, 0.95, 1].map((share) => times[Math.floor(share * (times.length - 1))].toFixed(0));
  return `${gesture}: median ${median} ms, 95th percentile ${high} ms, worst ${worst} ms; sharp ${(performance.now() - stopped).toFixed(0)} ms later`;
}

const browser = await launch();
for (const path of process.argv.slice(2)) {
  const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
  await page.goto(pathToFileURL(path).href);
  const rest = () => page.waitForSelector('#stage[aria-busy="false"]');
  await rest();
  console.log(`${path}: painted after ${Math.round(await page.evaluate(() => performance.now()))} ms`);
  await page.keyboard.press("0");
  await rest();
  await page.mouse.move(500, 480);
  await page.mouse.down();
  console.log(`  ${await page.evaluate(measure, "drag")}`);
  await page.mouse.up();
  console.log(`  ${await page.evaluate(measure, "zoom")}`);
  console.log(`  ${await page.evaluate(measure, "hover")}`);
  await page.close();
}
await browser.close();
