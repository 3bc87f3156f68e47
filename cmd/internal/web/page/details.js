// The tabs, and the logic and question that the tree and the script share.

import { byId, moveWithArrows, setChoices, typed } from "./dom.js";
import { logicName } from "./logics.js";
import { hasTruthValues, known, onChange, request, shownLogics, state, update } from "./state.js";

const tabs = ["values", "tree", "smt"];
const logicsWithTrees = ["product", "godel", "zadeh"];

function logicChoices() {
  return state.tab === "tree" ? logicsWithTrees : shownLogics();
}

export function chosenLogic() {
  const choices = logicChoices();
  return [state.logic, ...shownLogics()].find((logic) => choices.includes(logic)) ?? choices[0];
}

export function chosenQuestion() {
  return hasTruthValues() && state.ask === "valid" ? "valid" : "sat";
}

export function questionRequest() {
  return request({ logics: [chosenLogic()], ask: chosenQuestion() });
}

function show() {
  for (const tab of tabs) {
    byId(tab).hidden = tab !== state.tab;
    byId(`tab-${tab}`).ariaSelected = String(tab === state.tab);
    byId(`tab-${tab}`).tabIndex = tab === state.tab ? 0 : -1;
  }
  byId("question").hidden = state.tab === "values";
  byId("no-calculus").hidden = state.tab !== "tree" || shownLogics().every((logic) => logicsWithTrees.includes(logic));
  if (!known.problem) return;
  setChoices(typed("detail-logic", HTMLSelectElement), logicChoices().map((logic) => [logic, logicName(logic)]), chosenLogic());
  typed("ask", HTMLSelectElement).value = chosenQuestion();
  typed("ask", HTMLSelectElement).disabled = !hasTruthValues();
}

export function setUpDetails() {
  for (const tab of tabs) byId(`tab-${tab}`).addEventListener("click", () => update({ tab }));
  moveWithArrows(byId("tabs"), (reached) => reached.click());
  const [logic, ask] = [typed("detail-logic", HTMLSelectElement), typed("ask", HTMLSelectElement)];
  for (const select of [logic, ask]) {
    select.addEventListener("change", () => update({ logic: logic.value, ask: ask.value, case: "", step: -1, folded: [] }));
  }
  onChange(show);
}
