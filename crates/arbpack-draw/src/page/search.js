// The box that finds a vertex by a part of its name, whatever its case and accents.

import { make, part } from "./dom.js";

/** @import { Network } from "./data.js" */
/** @typedef {{node: number, name: string, key: string}} Entry */

const MOST_MATCHES = 8;

/**
 * @param {string} name
 * @returns {string}
 */
function folded(name) {
  return name.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/** @type {Map<Network, Entry[]>} */
const indexes = new Map();

/**
 * @param {Network} network
 * @param {string} typed
 * @returns {Entry[]} The whole name first, then those that start so, then those that hold it.
 */
function matching(network, typed) {
  const entries =
    indexes.get(network) ??
    network.nodes.flatMap((node) => (network.groups.get(node)?.names ?? [network.names[node]]).map((name) => ({ node, name, key: folded(name) })));
  indexes.set(network, entries);
  const wanted = folded(typed);
  const rank = (/** @type {Entry} */ { name, key }) => [name === typed, key === wanted, key.startsWith(wanted), true].indexOf(true);
  return entries.filter(({ key }) => key.includes(wanted)).sort((one, other) => rank(one) - rank(other));
}

/**
 * @param {() => Network} current
 * @param {(node: number) => void} onFind
 * @returns {void}
 */
export function watchSearch(current, onFind) {
  const [input, list] = [/** @type {HTMLInputElement} */ (part("search")), part("matches")];
  /** @type {Entry[]} */
  let found = [];
  let active = 0;
  const close = () => {
    list.hidden = true;
    input.setAttribute("aria-expanded", "false");
    input.removeAttribute("aria-activedescendant");
  };
  const take = (/** @type {Entry} */ { node, name }) => {
    input.value = name;
    close();
    onFind(node);
  };
  const open = () => {
    const options = found.slice(0, MOST_MATCHES).map((entry, at) => {
      const group = current().groups.has(entry.node) ? [" ", make("small", {}, `among ${current().names[entry.node]}`)] : [];
      const option = make("li", { id: `match-${at}`, role: "option", "aria-selected": String(at === active) }, entry.name, ...group);
      // Before the box loses the keyboard, which closes the list.
      option.addEventListener("pointerdown", (event) => event.preventDefault());
      option.addEventListener("click", () => take(entry));
      return option;
    });
    const rest = found.length === 0 ? "No vertex has such a name." : found.length > MOST_MATCHES ? `and ${found.length - MOST_MATCHES} more` : "";
    list.replaceChildren(...options, ...(rest ? [make("li", { class: "quiet", role: "option", "aria-disabled": "true" }, rest)] : []));
    list.hidden = false;
    input.setAttribute("aria-expanded", "true");
    input.setAttribute("aria-activedescendant", `match-${active}`);
  };
  const search = () => {
    [found, active] = [input.value.trim() ? matching(current(), input.value.trim()) : [], 0];
    (input.value.trim() ? open : close)();
  };
  input.addEventListener("input", search);
  input.addEventListener("focus", () => input.select());
  input.addEventListener("blur", close);
  input.addEventListener("keydown", (event) => {
    const count = Math.min(found.length, MOST_MATCHES);
    if (event.key === "Escape") {
      part("stage").focus();
    } else if (event.key === "Enter" || event.key === "ArrowDown" || event.key === "ArrowUp") {
      event.preventDefault();
      if (list.hidden) {
        search();
      } else if (event.key !== "Enter" && count > 0) {
        active = (active + (event.key === "ArrowDown" ? 1 : count - 1)) % count;
        open();
      }
      if (event.key === "Enter" && found.length > 0) {
        take(found[active]);
      }
    }
  });
}
