// Builds elements. Users' text only ever becomes a text node or the value of an attribute.

/**
 * @param {string} id
 * @returns {HTMLElement}
 */
export function part(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @param {string} tag
 * @param {Record<string, string>} attributes
 * @param {...(Node | string)} children
 * @returns {HTMLElement}
 */
export function make(tag, attributes, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, value);
  }
  element.append(...children);
  return element;
}

/**
 * @param {(Node | string)[]} children
 * @param {() => void} action
 * @param {Record<string, string>} [attributes]
 * @returns {HTMLElement}
 */
export function button(children, action, attributes = {}) {
  const element = make("button", attributes, ...children);
  element.addEventListener("click", action);
  return element;
}

/**
 * Replaces what a section holds. If the keyboard was in it, it moves to the button with the same `data-key`, or
 * else to the first.
 * @param {HTMLElement} section
 * @param {Node[]} children
 * @returns {void}
 */
export function refill(section, children) {
  const active = document.activeElement;
  const wasInside = active instanceof HTMLElement && section.contains(active);
  section.replaceChildren(...children);
  if (wasInside) {
    const buttons = [...section.querySelectorAll("button")];
    const same = buttons.find((other) => other.dataset.key && other.dataset.key === active.dataset.key);
    (same ?? buttons[0] ?? part("stage")).focus({ preventScroll: true });
  }
}

/**
 * @param {number} count
 * @param {string} one
 * @param {string} [many]
 * @returns {string}
 */
export function counted(count, one, many = `${one}s`) {
  return `${count} ${count === 1 ? one : many}`;
}

/** What the address says after its `#`, so that a link opens on the same view. */
export const address = new URLSearchParams(location.hash.slice(1));

/**
 * @param {Record<string, string>} values
 * @returns {void}
 */
export function remember(values) {
  Object.entries(values).forEach(([key, value]) => address.set(key, value));
  // A page in a frame, as in a notebook, has no address of its own.
  if (window.parent === window) {
    try {
      history.replaceState(null, "", `#${address}`);
    } catch {
      // Some browsers limit how often an address may change.
    }
  }
}
