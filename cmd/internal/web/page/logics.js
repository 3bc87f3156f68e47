// The names of the logics, and the row in which they are picked.

import { byId, html, typed } from "./dom.js";
import { subscript } from "./notation.js";
import { known, onChange, shownLogics, state, update } from "./state.js";

const maxLogics = 8;
const maxValues = 1_000_000;

const standard = [
  { id: "product", sign: "Π", title: "Product", also: ["p", "π"], finite: "" },
  { id: "godel", sign: "G", title: "Gödel", also: ["g", "gödel", "goedel"], finite: "G" },
  { id: "lukasiewicz", sign: "Ł", title: "Łukasiewicz", also: ["l", "ł", "łukasiewicz", "luk"], finite: "L" },
  { id: "zadeh", sign: "Z", title: "Zadeh", also: ["z"], finite: "" },
  { id: "boolean", sign: "B", title: "Boolean", also: [], finite: "" },
];

/**
 * Returns the name that the server gives a logic.
 * @param {string} typedName
 */
export function parseLogic(typedName) {
  const [, stem, digits] = /^(\D*)(\d*)$/.exec(typedName.normalize("NFKC").trim().toLowerCase()) ?? [];
  const logic = standard.find(({ id, also }) => id === stem || also.includes(stem));
  if (!logic || !digits) return logic?.id;
  const values = Number(digits);
  if (!logic.finite || values < 2 || values > maxValues) return undefined;
  return logic.finite === "L" && values === 2 ? "boolean" : logic.finite + values;
}

/**
 * @param {string} id
 * @returns {{sign: string, title: string, values: number}} values is 0 for an infinite-valued logic
 */
export function describe(id) {
  const logic = standard.find((each) => each.id === id);
  if (logic) return { ...logic, values: id === "boolean" ? 2 : 0 };
  const family = standard.find((each) => each.finite === id[0]);
  if (!family) return { sign: "S", title: "Signed", values: 0 };
  return { sign: family.sign + subscript(id.slice(1)), title: `${id.slice(1)}-valued`, values: Number(id.slice(1)) };
}

/**
 * A name that stands alone.
 * @param {string} id
 */
export function logicName(id) {
  const { sign, title } = describe(id);
  return /\d/.test(id) ? sign : title;
}

/** @type {Map<string, HTMLInputElement>} */
const boxes = new Map();

/** @param {string[]} logics */
function pick(logics) {
  const tooMany = new Set([...logics, ...(known.problem?.logics ?? [])]).size > maxLogics && logics.length > state.logics.length;
  byId("logic-error").textContent = tooMany ? `At most ${maxLogics} logics fit side by side.` : "";
  update(tooMany ? {} : { logics });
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
  const shown = shownLogics();
  for (const id of [...standard.map((logic) => logic.id), ...shown]) {
    if (!boxes.has(id) && id !== "mvl") addBox(id);
  }
  for (const [id, box] of boxes) {
    box.checked = shown.includes(id);
    box.disabled = shown.includes("mvl") || (known.problem?.logics.includes(id) ?? false);
    box.title = box.disabled ? "Set by the text" : "";
  }
}

export function setUpLogics() {
  const more = typed("more-logics", HTMLInputElement);
  more.addEventListener("change", () => {
    const names = more.value.split(/[\s,]+/).filter(Boolean);
    const unknown = names.find((name) => !parseLogic(name));
    if (unknown) {
      byId("logic-error").textContent = `“${unknown}” is no logic. Write L or G and a number of values from 2 to a million, as in L5.`;
      return;
    }
    more.value = "";
    pick([...new Set([...state.logics, ...names.flatMap((name) => parseLogic(name) ?? [])])]);
  });
  onChange(showBoxes);
}
