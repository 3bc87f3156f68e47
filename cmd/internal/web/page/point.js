// The chosen point: a slider and a field for each atom, and the choice of axes.

import { byId, html, setChoices, typed } from "./dom.js";
import { approximate, fraction } from "./notation.js";
import { description, hasTruthValues, known, onChange, shownLogics, state, update } from "./state.js";

/** @import { Valuation } from "./api.js" */

const sliderSteps = 60;
const maxSliders = 40;
/** Milliseconds between requests while a slider is dragged. */
const dragInterval = 90;

/** @type {Map<string, {slider: HTMLInputElement, field: HTMLInputElement}>} */
const controls = new Map();
let atomsShown = "";

/** @param {Valuation} valuation */
export function isExact(valuation) {
  return Object.values(valuation).every((value) => !value.startsWith("≈"));
}

/** The values of the matrices if only such are shown, which are then the stops of a slider. */
function stops() {
  const matrices = shownLogics().map((logic) => description(logic)?.matrix);
  if (matrices.includes(undefined)) return [];
  const place = (/** @type {string} */ value) => (/^\d/.test(value) ? approximate(value) : 1 / 2);
  const values = [...new Set(matrices.flatMap((matrix) => matrix?.values ?? []))];
  return matrices.length > 1 ? values.sort((a, b) => place(a) - place(b)) : values;
}

function centre() {
  const values = stops();
  return values.length === 0 || values.includes("1/2") ? "1/2" : values[values.length >> 1];
}

/** @returns {Valuation} the user's point, or else the first countermodel, or else the centre */
export function chosenPoint() {
  const countermodels = shownLogics().map((logic) => known.verdicts.get(logic)?.countermodel);
  const source = Object.keys(state.at).length ? state.at : (countermodels.find((each) => each && isExact(each)) ?? {});
  return Object.fromEntries((known.problem?.atoms ?? []).map((atom) => [atom, Object.hasOwn(source, atom) ? source[atom] : centre()]));
}

export function chosenAxes() {
  const atoms = known.problem?.atoms ?? [];
  const axes = [...new Set(state.axes)].slice(0, 2);
  return axes.length > 0 && axes.every((atom) => atoms.includes(atom)) ? axes : atoms.slice(0, 2);
}

/** @param {Valuation} changes */
export function movePoint(changes) {
  update({ at: { ...chosenPoint(), ...changes } });
}

/**
 * @param {string} atom
 * @param {number} index
 */
function addControl(atom, index) {
  const slider = html("input", { type: "range", id: `slider-${index}`, min: 0, max: stops().length ? stops().length - 1 : sliderSteps });
  const field = html("input", { class: "math", "aria-label": `Exact value of ${atom}`, "aria-describedby": "point-error" });
  let timer = 0;
  slider.addEventListener("input", () => {
    field.value = stops()[slider.valueAsNumber] ?? fraction(slider.valueAsNumber, sliderSteps);
    slider.dataset.moving = field.value;
    timer ||= setTimeout(() => {
      const value = slider.dataset.moving ?? field.value;
      timer = 0;
      delete slider.dataset.moving;
      movePoint({ [atom]: value });
    }, dragInterval);
  });
  field.addEventListener("change", () => movePoint({ [atom]: field.value.trim() }));
  controls.set(atom, { slider, field });
  byId("sliders").append(html("label", { for: slider.id, class: "math" }, atom), slider, field);
}

/** @param {string[]} atoms */
function makeControls(atoms) {
  controls.clear();
  byId("sliders").replaceChildren();
  atoms.slice(0, maxSliders).forEach(addControl);
  if (atoms.length > maxSliders) byId("sliders").append(html("p", { class: "hint" }, `${atoms.length - maxSliders} more atoms have no slider.`));
}

function show() {
  if (!known.problem) return;
  const { atoms } = known.problem;
  byId("point").hidden = !hasTruthValues() || atoms.length === 0;
  if (atomsShown !== JSON.stringify([atoms, stops()])) makeControls(atoms);
  atomsShown = JSON.stringify([atoms, stops()]);
  const point = chosenPoint();
  for (const [atom, { slider, field }] of controls) {
    if (slider.dataset.moving || slider.ariaValueText === point[atom]) continue;
    slider.valueAsNumber = stops().length ? stops().indexOf(point[atom]) : Math.round(approximate(point[atom]) * sliderSteps);
    slider.ariaValueText = field.value = point[atom];
  }
  const [x = "", y = ""] = chosenAxes();
  /** @type {[string, string][]} */
  const choices = [...controls.keys()].map((atom) => [atom, atom]);
  byId("axes").hidden = atoms.length < 2;
  setChoices(typed("x-axis", HTMLSelectElement), choices, x);
  setChoices(typed("y-axis", HTMLSelectElement), [...choices, ["", "the value"]], y);
}

export function setUpPoint() {
  ["x-axis", "y-axis"].forEach((id, position) => {
    const select = typed(id, HTMLSelectElement);
    select.addEventListener("change", () => {
      const axes = chosenAxes();
      if (axes[1 - position] === select.value) axes[1 - position] = axes[position] ?? known.problem?.atoms.find((atom) => atom !== select.value);
      axes[position] = select.value;
      update({ axes: axes.filter(Boolean) });
    });
  });
  onChange(show);
}
