// The names of the logics, and the row in which they are picked. It is the engine that reads a name.

import { byId, html, typed } from "./dom.js";
import { sentence, subscript } from "./notation.js";
import { description, known, onChange, shownLogics, state, update } from "./state.js";

/** @import { Reading } from "./api.js" */
/** @import { State } from "./state.js" */

const maxLogics = 8;
export const pasted = "pasted.lgc";

const standard = ["product", "godel", "lukasiewicz", "zadeh", "boolean"];
export const builtInMatrices = ["K3", "LP", "RM3", "K3W", "PWK", "FDE"];
/** @type {[title: string, logics: string[]][]} */
const further = [["Other t-norms", ["BL", "SBL", "NM", "L+G+P"]], ["Matrices", builtInMatrices]];

/** @type {Map<string, [sign: string, title: string]>} */
const names = new Map([
  ["product", ["Π", "Product"]],
  ["godel", ["G", "Gödel"]],
  ["lukasiewicz", ["Ł", "Łukasiewicz"]],
  ["zadeh", ["Z", "Zadeh"]],
  ["boolean", ["B", "Boolean"]],
  ["mvl", ["S", "Signed"]],
  ["BL", ["BL", "Basic logic"]],
  ["SBL", ["SBL", "Strict basic"]],
  ["NM", ["NM", "Nilpotent minimum"]],
  ["K3", ["K₃", "Kleene"]],
  ["LP", ["LP", "Paradox"]],
  ["RM3", ["RM₃", "R-mingle"]],
  ["K3W", ["K₃ʷ", "Weak Kleene"]],
  ["PWK", ["PWK", "Halldén"]],
  ["FDE", ["FDE", "Belnap–Dunn"]],
  [pasted, ["M", "Your matrix"]],
]);

/**
 * @param {string} id as the engine writes it
 * @returns {{sign: string, title: string, values: number}} values is 0 unless the logic is a finite form of Ł or G
 */
export function describe(id) {
  const values = id === "boolean" ? 2 : Number(/^[LG](\d+)$/.exec(id)?.[1] ?? 0);
  const signed = id.replace(/[LGP]\d*/g, (piece) => subscript(piece.replace("L", "Ł").replace("P", "Π")));
  const [sign, title] = names.get(id) ?? [signed, values ? `${values}-valued` : "Sum"];
  return { sign, title, values };
}

/**
 * A name that stands alone.
 * @param {string} id
 */
export function logicName(id) {
  const { sign, title } = describe(id);
  return [...standard, "mvl", pasted].includes(id) ? title : sign;
}

/**
 * Notes what the engine made of the logics' names.
 * @param {Reading} reading
 * @returns {Partial<State>} the picked ones, as it writes them
 */
export function takeLogics({ messages, logics, refused }) {
  if (!logics && !refused && messages.some(({ line }) => line === 0)) return {}; // the request itself has failed
  known.logics = logics ?? [];
  known.matrix = description(pasted) ? state.matrix : "";
  if (refused) byId("logic-error").textContent = sentence(refused[0].line ? `the matrix, line ${refused[0].line}: ${refused[0].message}` : refused[0].message);
  return { logics: known.logics.filter(({ picked }) => picked).map(({ name }) => name) };
}

/** @type {Map<string, HTMLInputElement>} */
const boxes = new Map();

/**
 * @param {string[]} logics
 * @param {Partial<State>} [changes] that go with them
 */
export function pick(logics, changes) {
  const tooMany = new Set([...logics, ...(known.problem?.logics ?? [])]).size > maxLogics && logics.length > state.logics.length;
  const losesValues = state.logics.some((logic) => !logics.includes(logic) && description(logic)?.matrix);
  byId("logic-error").textContent = tooMany ? `At most ${maxLogics} logics fit side by side.` : "";
  update(tooMany ? {} : { logics: [...new Set(logics)], at: losesValues ? {} : state.at, ...changes });
}

/** @param {string} id */
function addBox(id) {
  const box = html("input", { type: "checkbox", value: id });
  box.addEventListener("change", () => {
    pick([...boxes.keys()].filter((each) => (each === id ? box.checked : state.logics.includes(each))));
  });
  boxes.set(id, box);
  byId("logics").append(html("label", {}, box, logicName(id)));
}

function showBoxes() {
  const named = known.problem?.logics ?? [];
  for (const id of [...standard, ...shownLogics()]) {
    if (!boxes.has(id) && id !== "mvl") addBox(id);
  }
  for (const [id, box] of boxes) {
    box.checked = !named.includes("mvl") && (state.logics.includes(id) || named.includes(id));
    box.disabled = named.includes("mvl") || named.includes(id);
    box.title = box.disabled ? "Set by the text" : "";
  }
}

export function setUpLogics() {
  const more = typed("more-logics", HTMLInputElement);
  more.addEventListener("change", () => {
    const typedNames = more.value.replace(/\s*([+⊕:])\s*/g, "$1").split(/[\s,]+/).filter(Boolean);
    more.value = "";
    pick([...state.logics, ...typedNames]);
  });
  const menu = typed("further-logics", HTMLSelectElement);
  for (const [label, logics] of further) {
    menu.append(html("optgroup", { label }, ...logics.map((id) => new Option(`${describe(id).sign}: ${describe(id).title}`, id))));
  }
  menu.addEventListener("change", () => {
    if (menu.value) pick([...state.logics, menu.value]);
    menu.value = "";
  });
  onChange(showBoxes);
}
