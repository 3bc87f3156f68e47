// Making elements. Text only ever becomes text nodes, never markup.

/** @typedef {Record<string, string | number | boolean>} Attributes */

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes those that are false are left out
 * @param {(Node | string)[]} children
 */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== false) element.setAttribute(name, String(value));
  }
  element.append(...children);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
export function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * @param {Attributes} attributes
 * @param {() => void} onClick
 * @param {(Node | string)[]} children
 */
export function button(attributes, onClick, ...children) {
  const element = html("button", { type: "button", ...attributes }, ...children);
  element.addEventListener("click", onClick);
  return element;
}

/**
 * @template {HTMLElement} E
 * @param {string} id
 * @param {new () => E} type
 */
export function typed(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`the page has no ${type.name} #${id}`);
  return element;
}

/** @param {string} id */
export function byId(id) {
  return typed(id, HTMLElement);
}

/**
 * Fills a menu, and leaves it alone if it is so already, since it may be open.
 * @param {HTMLSelectElement} select
 * @param {[value: string, label: string][]} choices
 * @param {string} chosen
 */
export function setChoices(select, choices, chosen) {
  const present = Array.from(select.options, (option) => [option.value, option.textContent]);
  if (JSON.stringify(present) !== JSON.stringify(choices)) {
    select.replaceChildren(...choices.map(([value, label]) => new Option(label, value)));
  }
  if (select.value !== chosen) select.value = chosen;
}

/**
 * Makes a row of buttons one stop of the Tab key, with the arrow keys moving inside it.
 * @param {HTMLElement} row
 * @param {(reached: HTMLButtonElement) => void} [onReach]
 */
export function moveWithArrows(row, onReach) {
  const buttons = Array.from(row.querySelectorAll("button"));
  buttons.forEach((each, i) => (each.tabIndex = i === 0 ? 0 : -1));
  row.addEventListener("keydown", (event) => {
    const from = buttons.findIndex((each) => each === event.target);
    const to = { ArrowLeft: from - 1, ArrowRight: from + 1, Home: 0, End: -1 }[event.key];
    const reached = to === undefined ? undefined : buttons.at(to % buttons.length);
    if (!reached) return;
    event.preventDefault();
    for (const each of buttons) each.tabIndex = each === reached ? 0 : -1;
    reached.focus();
    onReach?.(reached);
  });
}

/**
 * @param {"yes" | "no" | "unknown"} tone
 * @param {string} text
 */
export function badge(tone, text) {
  const sign = { yes: "✓ ", no: "✗ ", unknown: "" }[tone];
  return html("span", { class: `badge ${tone}` }, html("span", { "aria-hidden": true }, sign), text);
}
