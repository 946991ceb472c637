// Uses each kind of page as a reader would. `.ci/test-pages` runs this.
//
// Every test also fails if the page logs anything, throws, makes a request, or paints two labels over each other.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { after, test } from "node:test";
import { Reader, launch } from "./reader.mjs";

/** @import { BrowserContextOptions } from "playwright-core" */
/** @typedef {{id: number, from: string, to: string}} Edge */

const folder = mkdtempSync(join(tmpdir(), "pages-"));
const browser = await launch();
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

const [GERMANY, SITES] = ["germany50.csv", "sites.csv"].map((name) => join(process.env.EXAMPLES ?? "examples", name));

/**
 * @param {string[]} words
 * @returns {string} What the command prints.
 */
function arbpack(words) {
  const { status, stdout, stderr } = spawnSync(process.env.ARBPACK ?? "arbpack", words, { encoding: "utf8", maxBuffer: 1 << 28 });
  assert.ok(status === 0 || status === 1, stderr);
  return stdout;
}

/**
 * @param {string} name
 * @param {string[][]} edges
 * @returns {string} The path of an undirected table.
 */
function table(name, edges) {
  const rows = edges.map((ends) => `${ends.map((end) => `"${end.replaceAll('"', '""')}"`)},undirected\n`);
  writeFileSync(join(folder, name), `from,to,type\n${rows.join("")}`);
  return join(folder, name);
}

/**
 * @param {string} prefix
 * @param {number} side
 * @returns {string[][]} A grid whose opposite sides are joined.
 */
function torus(prefix, side) {
  return Array.from({ length: side * side }, (_, at) => at).flatMap((at) =>
    [at - (at % side) + ((at + 1) % side), (at + side) % (side * side)].map((next) => [prefix + at, prefix + next]),
  );
}

/**
 * @param {string} line A command and its flags, parted by blanks.
 * @param {string} graph
 * @param {BrowserContextOptions} [options]
 * @returns {Promise<[Reader, any]>} A reader at the answer's page, and its JSON.
 */
async function read(line, graph, options) {
  const [[command, ...flags], page] = [line.split(" "), join(folder, "page.html")];
  const answer = JSON.parse(arbpack([command, graph, ...flags, "--json", "-o", page]));
  return [await Reader.open(browser, page, options), answer];
}

/** @type {(strokes: Record<string, number>) => number} */
const total = (strokes) => Object.values(strokes).reduce((sum, count) => sum + count, 0);

/** @type {(reader: Reader) => Promise<number[]>} */
const listedIds = async (reader) => (await reader.texts("#details small")).flatMap((text) => text.match(/edge (\d+)/)?.slice(1).map(Number) ?? []);

/** @type {[line: string, graph: string, entry: string, edges: (answer: any) => Edge[]][]} */
const KINDS = [
  ["connectivity", GERMANY, "", (answer) => answer.cut.edges],
  ["pack --root Berlin", GERMANY, "Tree 2", (answer) => answer.trees[1].edges],
  ["pack --capacity gbit --k 1 --cost cost", SITES, "Tree 2", (answer) => answer.trees[1].edges],
  ["cuts --limit 4", GERMANY, "Cut 3", (answer) => answer.cuts[2].edges],
  ["between --source Kiel --sink Ulm", GERMANY, "Path 2", (answer) => answer.paths[1].edges],
  ["pairs --limit 3", GERMANY, "Weak spot 2", (answer) => answer.weak_spots[1].edges],
  ["failover --root Berlin", GERMANY, "Tree 2", (answer) => answer.destinations[0].trees[1].edges],
  ["allgather --capacity gbit --switches a --chunks 1", SITES, "The cut", (answer) => answer.cut.edges],
];

for (const [line, graph, entry, edgesOf] of KINDS) {
  test(`${line}: opens with the answer, and shows each entry alone`, async () => {
    const [reader, answer] = await read(line, graph);
    const [command, ...flags] = line.split(" ");
    assert.ok(arbpack([command, graph, ...flags]).split("\n").includes(await reader.text("h1")));
    for (const button of (await reader.page.locator("#views button").all()).slice(0, 4)) {
      await button.click();
      assert.equal(await button.getAttribute("aria-current"), "true");
      assert.ok((await reader.picture()).labels.length >= 4);
    }
    if (entry) {
      await reader.page.locator("#views button", { hasText: new RegExp(`^${entry}`) }).first().click();
    }
    const edges = edgesOf(answer);
    await reader.page.keyboard.press("0");
    assert.equal(total((await reader.picture()).strokes), edges.length);
    for (const more of await reader.page.getByText("Show more").all()) {
      await more.click();
    }
    const sorted = (/** @type {number[]} */ ids) => ids.sort((one, other) => one - other);
    assert.deepEqual(sorted(await listedIds(reader)), sorted(edges.map((edge) => edge.id)));
    await reader.close();
  });
}

test("augment: shows the new edges, together and one by one", async () => {
  const [reader, { added }] = await read("augment --target 3", GERMANY);
  assert.deepEqual(await reader.texts("#details li"), added.map((/** @type {Edge} */ { from, to }) => `${from} – ${to}`));
  assert.equal(total((await reader.picture()).strokes), added.length);
  await reader.page.getByText("New edge 2").click();
  assert.equal(total((await reader.picture()).strokes), 1);
  await Promise.all([reader.label(added[1].from), reader.label(added[1].to)]);
  await reader.close();
});

test("clusters: each level has the clusters that --k finds", async () => {
  const graph = table("levels.csv", [...torus("a", 3), ...torus("b", 4), ["a0", "b0"], ["a1", "c"], ["c", "b1"], ["c", "leaf"]]);
  const [reader] = await read("clusters --all", graph);
  assert.deepEqual(await reader.texts("#legend li"), ["k = 1", "k = 2", "k = 4"]);
  for (const k of [1, 2, 4]) {
    const { clusters } = JSON.parse(arbpack(["clusters", graph, "--k", String(k), "--json"]));
    await reader.page.locator("#views").getByText(`k = ${k}`).click();
    assert.equal((await reader.texts("#legend li")).length, clusters.length);
    assert.match(await reader.text("#caption"), new RegExp(`^${clusters.length} maximal ${k}-.* ${clusters.flat().length} vertices`));
  }
  await reader.close();
  const [plain, { clusters }] = await read("clusters", graph);
  await plain.page.locator("#views").getByText("Cluster 2").click();
  assert.deepEqual(await plain.texts("#details li"), clusters[1]);
  await plain.close();
});

test("the pointer pans, zooms and asks, and labels come as there is room", async () => {
  const [reader] = await read("connectivity", table("pair.csv", [...torus("west", 20), ...torus("east", 20), ["west0", "east0"]]));
  const { page } = reader;
  const { x, y, width, height } = await reader.stage();
  const [west, east] = [await reader.label("west0"), await reader.label("east0")];
  assert.ok(Math.hypot(west.x + east.x - width, west.y + east.y - height) < 160, "the cut is in the middle");
  assert.ok(await page.locator("#map").isVisible(), "it is enlarged");

  await page.mouse.move(x + 200, y + 200);
  await page.mouse.down();
  await page.mouse.move(x + 260, y + 230, { steps: 3 });
  await page.mouse.up();
  const moved = await reader.label("west0");
  assert.deepEqual([Math.round(moved.x - west.x), Math.round(moved.y - west.y)], [60, 30]);

  const to = await reader.find("west210");
  assert.ok(Math.hypot(to[0] - x - width / 2, to[1] - y - height / 2) < 1, "what is found is in the middle");
  await page.mouse.move(...to);
  assert.match(await reader.text("#tip"), /^west210 4 edges/);

  await page.getByText("All", { exact: true }).click();
  const far = new Set((await reader.picture()).labels.map((label) => label.text));
  assert.ok(far.size < 200 && !(await page.locator("#map").isVisible()));
  await page.mouse.move(x + width / 4, y + height / 2);
  for (let turn = 0; turn < 3; turn += 1) {
    await page.mouse.wheel(0, -240);
  }
  await page.locator("#map").waitFor();
  assert.ok((await reader.picture()).labels.filter((label) => !far.has(label.text)).length > 10);
  await reader.close();
});

test("a page uses the file's coordinates, and tells an edge's values", async () => {
  const graph = join(folder, "map.dot");
  writeFileSync(graph, 'graph { Åre [pos="0,0"] b [pos="8,0"] c [pos="0,2"] Åre--b [gbit=2.5, km=-7] b--c [gbit=9, km=1] c--Åre [gbit=9, km=1] }');
  const [reader] = await read("pack --capacity gbit --k 1 --cost km", graph);
  const [a, b, c] = [await reader.find("are"), await reader.find("B"), await reader.find("c")];
  assert.ok(a[0] === c[0] && a[1] === b[1] && Math.abs(b[0] - a[0] - 4 * (a[1] - c[1])) < 1);
  await reader.page.mouse.move((a[0] + b[0]) / 2, a[1] + 2);
  assert.equal(await reader.text("#tip"), "Åre → b edge 0, capacity 2.5, cost -7 tree 1");
  await reader.page.locator("#search").fill("nowhere");
  assert.equal(await reader.text("#matches"), "No vertex has such a name.");
  await reader.close();
});

test("the keyboard does it all, and the address keeps the view", async () => {
  const [reader] = await read("pack --root Berlin", GERMANY, { reducedMotion: "no-preference" });
  const { keyboard } = reader.page;
  const current = async () => (await reader.text("#views [aria-current]")).slice(0, 7);
  const before = (await reader.picture()).labels;
  await keyboard.press("Tab");
  await keyboard.press("Tab");
  await keyboard.press("ArrowDown");
  const raised = (await reader.picture()).labels.filter(({ text, y }) => before.some((old) => old.text === text && Math.round(old.y - y) === 90));
  assert.ok(raised.length > before.length / 2);
  await keyboard.press("+");
  await reader.page.locator("#map").waitFor();
  await keyboard.press("f");
  assert.deepEqual((await reader.picture()).labels, before);
  for (let stop = 0; stop < 5; stop += 1) {
    await keyboard.press("Tab");
  }
  await keyboard.press("ArrowDown");
  assert.equal(await current(), "The cut");
  await keyboard.press("End");
  await keyboard.press("[");
  assert.equal(await current(), "Tree 1 ");

  await reader.find("ulm");
  assert.deepEqual(await reader.texts("#vertex li"), ["Ulm – Augsburg edge 3", "Ulm – Stuttgart edge 86"]);
  await reader.page.locator("#vertex li button").last().press("Enter");
  assert.equal(await reader.text("#vertex h2:first-child"), "Stuttgart");
  await keyboard.press("Escape");
  assert.ok(await reader.page.locator("#vertex").isHidden());
  await reader.page.reload();
  assert.equal(await current(), "Tree 1 ");
  await Promise.all([reader.page.waitForEvent("load"), reader.page.evaluate(() => (location.hash = "view=999"))]);
  assert.equal(await current(), "Tree 2 ");
  await reader.close();
});

test("on a narrow, dark screen all fits, fingers work, and paths differ by more than colour", async () => {
  const viewport = { width: 340, height: 700 };
  const [reader] = await read("between --source Berlin --sink Karlsruhe", GERMANY, { viewport, colorScheme: "dark", hasTouch: true });
  const { page } = reader;
  const paper = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  assert.deepEqual([await page.evaluate(() => document.documentElement.scrollWidth), await paper()], [340, "rgb(13, 17, 23)"]);
  const dark = Object.keys((await reader.picture()).strokes).filter((style) => !style.endsWith("[]"));
  assert.ok(new Set(dark.map((style) => style.split(" ")[1])).size >= 4, "four of five paths have dashes of their own");
  await page.emulateMedia({ colorScheme: "light" });
  assert.equal(await paper(), "rgb(255, 255, 255)");
  await page.evaluate(() => new Promise(requestAnimationFrame));
  assert.ok(Object.keys((await reader.picture()).strokes).every((style) => !dark.includes(style)), "the picture follows");

  const place = await reader.find("Kiel");
  await page.locator("#stage").press("Escape");
  await page.touchscreen.tap(...place);
  assert.equal(await reader.text("#vertex h2:first-child"), "Kiel");
  await page.getByText("All", { exact: true }).tap();
  await page.locator("#map").waitFor({ state: "hidden" });
  const session = await page.context().newCDPSession(page);
  for (const [type, apart] of /** @type {const} */ ([["touchStart", 20], ["touchMove", 50], ["touchMove", 90]])) {
    await session.send("Input.dispatchTouchEvent", { type, touchPoints: [-1, 1].map((way) => ({ x: 170 + way * apart, y: 330 })) });
  }
  await page.locator("#map").waitFor();
  await reader.close();
});

test("names stay text", async () => {
  const names = ["</script><img/src=x/onerror=alert(1)>", "<b>&amp;", "@@data@@", "__proto__", "\"'><svg/onload=alert(1)>"];
  const graph = table("<i>.csv", names.flatMap((name, at) => [1, 2].map((step) => [name, names[(at + step) % 5]])));
  for (const line of [`failover --root ${names[0]} --source ${names[1]}`, `between --source ${names[0]} --sink ${names[4]}`]) {
    const [reader] = await read(line, graph);
    for (const name of names) {
      await reader.page.mouse.move(...(await reader.find(name)));
      assert.deepEqual([await reader.text("#tip b"), await reader.text("#vertex h2:first-child")], [name, name]);
    }
    await reader.label(names[1]);
    assert.ok((await reader.page.title()).includes(names[0]));
    assert.match(await reader.text("#about"), /^<i>\.csv: /);
    assert.deepEqual([await reader.page.locator("img, i, [onload]").count(), await reader.page.locator("script").count()], [0, 2]);
    await reader.close();
  }
});

test("a large network is contracted, says so, and still finds each vertex", async () => {
  const [reader] = await read("connectivity", table("large.csv", [...torus("west", 75), ...torus("east", 75), ["west0", "east0"]]));
  assert.match(await reader.text("#notes"), /contracted, since 11250 vertices and 22501 edges/);
  await Promise.all([reader.label("west0"), reader.label("east0")]);
  await reader.page.mouse.move(...(await reader.find("east2850")));
  assert.match(await reader.text("#tip"), /^\d+ vertices east/);
  await reader.close();
});

test("failover: a click fails a link, and the packet goes round", async () => {
  const graph = join(folder, "square.dot");
  writeFileSync(graph, 'graph { a [pos="0,0"] b [pos="2,0"] c [pos="2,1"] d [pos="0,1"] a--b--c--d--a }');
  const [reader] = await read("failover --root a --source b", graph, { reducedMotion: "no-preference" });
  const [a, b, c, d] = [await reader.find("a"), await reader.find("b"), await reader.find("c"), await reader.find("d")];
  const click = (/** @type {number[]} */ one, /** @type {number[]} */ other) => reader.page.mouse.click((one[0] + other[0]) / 2, (one[1] + other[1]) / 2);
  await click(a, b);
  await reader.page.locator("#packet").waitFor();
  assert.equal(await reader.text("h1"), "With 1 link down, a packet from b to a arrives after 3 hops.");
  await click(c, d);
  assert.match(await reader.text("header"), /^With 2 links down, .* is dropped after \d hops?\. No way is left\.$/);
  await reader.page.reload();
  await reader.settle();
  await click(a, b);
  assert.match(await reader.text("h1"), /^With 1 link down, .* arrives/);
  await reader.page.getByText("Restore all").click();
  assert.match(await reader.text("h1"), /^With no link down/);
  await reader.close();
});

test("failover: the page's routes are the command's", async () => {
  // Four trees, with parallel links, a loop and bridges.
  const bridged = table("bridged.csv", [["x", "x"], ...torus("a", 3), ["a0", "x"], ["x", "b0"], ...torus("b", 3), ["a1", "a2"], ["b4", "leaf"]]);
  const seen = new Set();
  let seed = 1;
  const below = (/** @type {number} */ bound) => (seed = (seed * 48271) % 2147483647) % bound;
  for (const graph of [bridged, GERMANY]) {
    const [reader] = await read("failover", graph);
    const names = await reader.page.locator("#source option").allTextContents();
    for (let trial = 0; trial < 8; trial += 1) {
      const [source, root] = [names[below(names.length)], names[below(names.length)]];
      await reader.page.selectOption("#source", { label: source });
      await reader.page.selectOption("#destination", { label: root });
      await reader.page.locator("#restore").dispatchEvent("click");
      // Each failure is on the route so far, so each one matters.
      for (const failed = new Set(); failed.size < 7; ) {
        const flags = failed.size > 0 ? ["--fail", [...failed].join(",")] : [];
        const { route } = JSON.parse(arbpack(["failover", graph, "--root", root, "--source", source, ...flags, "--json"]));
        const { hops, words } = await reader.page.evaluate(() => {
          [...document.querySelectorAll("#details .actions button")].forEach((more) => /** @type {HTMLElement} */ (more).click());
          const rows = [...document.querySelectorAll("#details .hop span")];
          return { hops: rows.map((row) => row.textContent?.replace(/[\u2068\u2069]|tree \d+, /g, "")), words: document.body.innerText };
        });
        assert.deepEqual(hops, route.edges.map((/** @type {Edge} */ { id, from, to }) => `${from} → ${to}edge ${id}`));
        assert.equal(words.includes(" arrives after "), route.arrives);
        words.match(/bounces|moves on|No way is left|A way is left/g)?.forEach((event) => seen.add(event));
        if (!route.arrives || hops.length === 0) {
          break;
        }
        const hop = below(hops.length);
        failed.add(route.edges[hop].id);
        await reader.page.locator("#details .hop button + button").nth(hop).dispatchEvent("click");
      }
    }
    await reader.close();
  }
  assert.deepEqual([...seen].sort(), ["A way is left", "No way is left", "bounces", "moves on"]);
});

test("a page works in a frame without an address, as in a notebook", async () => {
  arbpack(["pack", GERMANY, "-o", join(folder, "inner.html")]);
  const reader = await Reader.open(browser, join(folder, "inner.html"));
  const inner = readFileSync(join(folder, "inner.html"), "utf8").replaceAll("&", "&amp;").replaceAll('"', "&quot;");
  await reader.page.goto("about:blank");
  await reader.page.setContent(`<iframe sandbox="allow-scripts" width="900" height="600" srcdoc="${inner}"></iframe>`);
  const frame = reader.page.frameLocator("iframe");
  await frame.locator("#views").getByText("Tree 2").click();
  assert.deepEqual(await frame.locator("#legend li").allInnerTexts(), ["root", "tree 2"]);
  await reader.close();
});
