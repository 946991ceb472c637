// The page of failover tables: the reader chooses two ends, fails links, and sees where the packet goes.

import { address, button, counted, make, part, remember } from "./dom.js";
import { listing } from "./panel.js";
import { hopsFrom, route } from "./route.js";

/** @import { Layer, Network, Pen, Routing, View } from "./data.js" */
/** @import { Panel } from "./panel.js" */
/** @import { Step } from "./route.js" */

/**
 * @param {Pen} pen
 * @param {string} meaning
 * @param {Partial<Layer>} marks
 * @returns {Layer}
 */
function layerOf(pen, meaning, marks) {
  return { pen, meaning, tag: "", nodes: [], strokes: [], arrows: false, ...marks };
}

/**
 * @param {Step} step
 * @returns {string}
 */
function tell({ kind, tree, next }) {
  const fates = { bounce: `bounces to tree ${next + 1}`, switch: `moves on to tree ${next + 1}`, drop: "is dropped" };
  return kind === "hop" ? `tree ${tree + 1}` : `down, so it ${fates[kind]}`;
}

export class Failover {
  /**
   * @param {Routing} routing
   * @param {Network} network
   * @param {Panel} panel
   */
  constructor(routing, network, panel) {
    this.routing = routing;
    this.network = network;
    this.panel = panel;
    this.tables = new Map(routing.destinations);
    const named = (/** @type {string} */ key) => network.names.indexOf(address.get(key) ?? "\0");
    this.destination = this.tables.has(named("to")) ? named("to") : routing.destinations[0][0];
    const farthest = [...hopsFrom(network, this.destination, new Set()).keys()].pop() ?? 0;
    this.source = named("from") >= 0 ? named("from") : (routing.source ?? farthest);
    const down = address.get("down")?.split("-").filter(Boolean).map(Number) ?? routing.failed;
    this.failed = new Set(down.filter((line) => line in network.sheet.details));
    /** @type {Step[]} */
    this.steps = [];

    const collator = new Intl.Collator(undefined, { numeric: true });
    const sorted = [...network.nodes].sort((one, other) => collator.compare(network.names[one], network.names[other]));
    this.menus = /** @type {const} */ (["source", "destination"]).map((end) => {
      const menu = /** @type {HTMLSelectElement} */ (part(end));
      const offered = sorted.filter((node) => end === "source" || this.tables.has(node));
      menu.append(...offered.map((node) => new Option(network.names[node], String(node))));
      menu.disabled = offered.length === 1;
      menu.addEventListener("change", () => this.setEnd(end, Number(menu.value)));
      return menu;
    });
    part("sender").hidden = false;
    document.body.classList.toggle("live", routing.source !== null);
    part("again").addEventListener("click", () => this.change(0, false));
    part("restore").addEventListener("click", () => {
      this.failed.clear();
      this.change(panel.current, false);
    });
    panel.extras = {
      hint: (line) => `Click to ${this.failed.has(line) ? "restore" : "fail"} it.`,
      forLine: (line) => {
        const verb = this.failed.has(line) ? "Restore" : "Fail";
        const name = `${verb} ${network.joining(...network.endsOf(line))}`;
        return [button([verb], () => this.toggle(line), { "data-key": `line ${line}`, "aria-label": name })];
      },
      forNode: (node) => {
        const from = button(["Send from here"], () => this.setEnd("source", node), { "data-key": "from" });
        const to = button(["Send to here"], () => this.setEnd("destination", node), { "data-key": "to" });
        return [make("p", { class: "actions" }, from, ...(this.tables.has(node) ? [to] : []))];
      },
      details: (view) => (view === panel.views[0] ? this.details() : null),
    };
  }

  /**
   * @param {"source" | "destination"} end
   * @param {number} node
   * @returns {void}
   */
  setEnd(end, node) {
    this[end] = node;
    this.change(end === "source" ? 0 : this.panel.current, true);
  }

  /**
   * @param {number} line
   * @returns {void}
   */
  toggle(line) {
    if (!this.failed.delete(line)) {
      this.failed.add(line);
    }
    this.change(this.panel.current, false);
  }

  /**
   * @param {number} view
   * @param {boolean} centres
   * @returns {void}
   */
  change(view, centres) {
    const { names } = this.network;
    this.show(view, centres);
    remember({ view: String(view + 1), from: names[this.source], to: names[this.destination], down: [...this.failed].join("-") });
  }

  /**
   * @param {number} view
   * @param {boolean} centres
   * @returns {void}
   */
  show(view, centres) {
    const { network, routing, source, destination, failed, panel } = this;
    const trees = this.tables.get(destination) ?? [];
    const { arrives, steps } = route(network, [destination, trees], source, failed);
    const hops = steps.filter((step) => step.kind === "hop");
    this.steps = steps;
    [source, destination].forEach((node, at) => (this.menus[at].value = String(node)));
    const down = layerOf(routing.cut, "down", { strokes: [...failed].flatMap((line) => [...network.endsOf(line), line]) });
    const end = layerOf(routing.terminal, "", { nodes: [destination], tag: "to" });
    const start = layerOf(routing.terminal, "", { nodes: [source], tag: "from" });
    const dropped = layerOf(routing.cut, "dropped here", { nodes: arrives ? [] : steps.slice(-1).map((step) => step.from) });
    const along = (/** @type {number} */ tree, /** @type {number[]} */ strokes) => layerOf(routing.trees[tree], `tree ${tree + 1}`, { strokes, arrows: true });
    const legs = trees.map((_, tree) => along(tree, hops.filter((hop) => hop.tree === tree).flatMap(({ from, to, line }) => [from, to, line])));
    const [fate, remark] = this.verdict(arrives, hops.length);
    // If the question was about one packet, so is the heading.
    if (routing.source !== null) {
      part("title").textContent = document.title = fate;
    }
    /** @type {View[]} */
    const views = [{ name: "The packet", caption: routing.source === null ? `${fate} ${remark}` : remark, group: "", network, layers: [...legs, down, dropped, start, end] }];
    for (const [tree, table] of trees.entries()) {
      const others = network.nodes.filter((node) => node !== destination);
      const strokes = others.flatMap((node) => [node, network.across(network.ports[node][table[node]], node), network.ports[node][table[node]]]);
      const caption = `The next hops toward ${network.names[destination]} on tree ${tree + 1}.`;
      views.push({ name: `Tree ${tree + 1}`, caption, group: "Trees", network, layers: [along(tree, strokes), down, end] });
    }
    panel.list(views, view, centres);
    if (panel.current === 0) {
      panel.stage.send(hops);
    }
  }

  /**
   * @param {boolean} arrives
   * @param {number} hops
   * @returns {[fate: string, remark: string]}
   */
  verdict(arrives, hops) {
    const { network, source, destination, failed } = this;
    const shortest = hopsFrom(network, source, failed).get(destination);
    const packet = `With ${failed.size === 0 ? "no link" : counted(failed.size, "link")} down, a packet from ${network.names[source]} to ${network.names[destination]}`;
    const fate = `${packet} ${arrives ? "arrives" : "is dropped"} after ${counted(hops, "hop")}.`;
    const promise = `A way is left, but the tables promise one only while at most ${this.routing.survives} of the links ${this.routing.survives === 1 ? "is" : "are"} down.`;
    return [fate, shortest === undefined ? "No way is left." : arrives ? `The shortest way has ${counted(shortest, "hop")}.` : promise];
  }

  /** @returns {Node[]} */
  details() {
    const { network, panel } = this;
    return [
      ...listing("Links that are down", [...this.failed], (line) => panel.lineRow(...network.endsOf(line), line, false)),
      ...listing("The packet's route", this.steps, (step) => {
        const row = panel.lineRow(step.from, step.to, step.line, true, { detail: tell(step) });
        row.classList.add(step.kind === "hop" ? "hop" : "dead");
        return row;
      }),
    ];
  }
}
