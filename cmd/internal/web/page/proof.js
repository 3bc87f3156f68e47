// The proof by cases, drawn as a tree. The chosen case is shaded in the picture.

import { verdictBadge } from "./cards.js";
import { chosenQuestion } from "./details.js";
import { button, byId, html, setChoices, typed } from "./dom.js";
import { save } from "./download.js";
import { sinceLastKey } from "./editor.js";
import { logicName } from "./logics.js";
import { sentence } from "./notation.js";
import { showCase } from "./pictures.js";
import { hasTruthValues, known, onChange, request, shownLogics, state, update } from "./state.js";
import { Task } from "./task.js";

/** @import { Case, Cases, Sentence } from "./api.js" */

/** Cases stand side by side if each has room for its longest formula within so many characters. */
const rowLength = 72;
const leastLength = 18;
/** Milliseconds without a key before a proof is asked for, so that it is not in the way of the next key's verdict. */
const typingPause = 300;
let typingTimer = 0;
const proving = new Task("cases");
const exporting = new Task("explain");

/** @type {{cases: Cases, asked: string} | undefined} */
let shown;

function provedLogic() {
  return shownLogics().includes(state.logic) ? state.logic : shownLogics()[0];
}

function proofRequest() {
  return request({ logics: [provedLogic()], ask: chosenQuestion() });
}

/** @param {Sentence} spans */
function words(spans) {
  return spans.map(({ text, math }) => (math ? html("span", { class: text.length <= leastLength ? "math short" : "math" }, text) : text));
}

/**
 * @param {Case} part
 * @returns {number}
 */
function leaves({ cases }) {
  return cases?.reduce((sum, inner) => sum + leaves(inner), 0) ?? 1;
}

/**
 * @param {Case} part
 * @returns {number}
 */
function longestFormula({ lines, cases = [] }) {
  return Math.max(leastLength, ...lines.flat().map(({ text, math }) => (math ? text.length : 0)), ...cases.map(longestFormula));
}

/**
 * @param {Case} part
 * @returns {HTMLElement[]} its box, and the list of its cases
 */
function branch(part) {
  const { number = "", condition, lines, cases } = part;
  const box = html("div", { class: condition ? "case" : "case root", "data-number": number }, ...lines.map((line) => html("p", {}, ...words(line))));
  if (condition) {
    box.prepend(html("button", { type: "button" }, html("span", { class: "label" }, `Case ${number} `), ...words(condition)));
    box.addEventListener("click", () => getSelection()?.isCollapsed !== false && update({ case: state.case === number ? "" : number }));
  } else if (cases) {
    box.append(html("p", {}, `There are ${cases.length} cases.`));
  }
  if (!cases) return [box];
  return [box, html("ul", {}, ...cases.map((inner) => {
    const item = html("li", {}, ...branch(inner));
    item.style.setProperty("--leaves", String(leaves(inner)));
    return item;
  }))];
}

/** @param {string[][]} rows */
function table(rows) {
  const cell = (/** @type {string} */ text, /** @type {number} */ i, /** @type {number} */ j) => html(i && j ? "td" : "th", {}, text);
  return html("table", { class: "math" }, html("tbody", {}, ...rows.map((row, i) => html("tr", {}, ...row.map((text, j) => cell(text, i, j))))));
}

/** @param {Cases} cases */
function showProof({ question, holds, meanings, tables = [], proof }) {
  byId("proof-note").replaceChildren(verdictBadge(question, holds));
  byId("meanings").replaceChildren(...meanings.map((meaning) => html("span", {}, ...words(meaning), " ")), ...tables.map(table));
  byId("cases").replaceChildren(...branch(proof));
  byId("cases").classList.toggle("few", proof.cases !== undefined && leaves(proof) * longestFormula(proof) <= rowLength);
  byId("proof-content").hidden = byId("proof-files").hidden = false;
}

/** @param {string} note */
function showNoProof(note) {
  shown = undefined;
  byId("proof-content").hidden = byId("proof-files").hidden = true;
  byId("proof-note").textContent = note;
}

/** @returns {Case[]} the chosen case, after those around it */
function chosenPath() {
  const path = [];
  let part = shown?.asked === JSON.stringify(proofRequest()) ? shown.cases.proof : undefined;
  while (part && (part = part.cases?.find(({ number }) => `${state.case}.`.startsWith(`${number}.`)))) path.push(part);
  return path;
}

function showChoice() {
  const path = chosenPath();
  for (const box of byId("cases").querySelectorAll(".case")) {
    const number = box.getAttribute("data-number");
    box.classList.toggle("around", path.some((part) => part.number === number));
    box.querySelector("button")?.setAttribute("aria-pressed", String(number === path.at(-1)?.number));
  }
  showCase(provedLogic(), path, shown?.cases.proof.cases !== undefined);
}

function showLogics() {
  const choices = shownLogics().map((logic) => button({ value: logic }, () => update({ logic, case: "", step: -1, folded: [] }), logicName(logic)));
  const row = byId("proof-logics");
  if (row.textContent !== choices.map((choice) => choice.textContent).join("")) row.replaceChildren(...choices);
  for (const choice of row.querySelectorAll("button")) choice.ariaPressed = String(choice.value === provedLogic());
}

function refresh() {
  if (!known.problem || shownLogics().length === 0) return proving.suspend();
  byId("proof").classList.toggle("absent", !hasTruthValues());
  if (!hasTruthValues()) return proving.suspend();
  showLogics();
  setChoices(typed("proof-ask", HTMLSelectElement), [["valid", "Is it valid?"], ["sat", "Is it satisfiable?"]], chosenQuestion());
  // The proof waits for its verdict, so that it holds up none, and no hard search runs twice at once.
  const verdict = known.verdicts.get(provedLogic())?.[chosenQuestion()];
  const asked = JSON.stringify(proofRequest());
  const wait = shown?.asked === asked ? 0 : typingPause - sinceLastKey();
  clearTimeout(typingTimer);
  if (wait > 0) typingTimer = setTimeout(refresh, wait);
  if (typeof verdict === "boolean" && wait <= 0) {
    proving.want(proofRequest(), {
      answer(cases) {
        shown = { cases, asked };
        showProof(cases);
        refresh();
      },
      fail: (message) => known.problem && showNoProof(sentence(message)),
    });
  } else if (verdict === null || shown?.asked !== asked) {
    proving.stop();
    proving.forget();
    if (verdict === null || !shown) showNoProof(verdict === null ? "There is no answer to explain." : "The reasons come after the answer.");
  }
  // The last proof stays in place until the next comes, so that the page does not jump at each key.
  byId("proof-content").inert = shown?.asked !== asked;
  byId("proof-note").classList.toggle("outdated", shown !== undefined && shown.asked !== asked);
  showChoice();
}

export function setUpProof() {
  const ask = typed("proof-ask", HTMLSelectElement);
  ask.addEventListener("change", () => update({ ask: ask.value, case: "", step: -1, folded: [] }));
  for (const [format, extension] of [["latex", "tex"], ["dot", "dot"], ["text", "txt"]]) {
    byId(`save-proof-${format}`).addEventListener("click", () => {
      const name = `${provedLogic()}-${chosenQuestion()}-cases.${extension}`;
      exporting.forget();
      exporting.want({ ...proofRequest(), format, cases: true }, {
        answer: ({ text }) => save(name, text),
        fail: (message) => (byId("proof-note").textContent = sentence(`not saved: ${message}`)),
      });
    });
  }
  onChange(refresh);
}
