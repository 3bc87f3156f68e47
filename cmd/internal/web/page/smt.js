// The SMT-LIB script, and the native engine against the installed solvers.

import { verdictBadge } from "./cards.js";
import { chosenLogic, chosenQuestion, questionRequest } from "./details.js";
import { byId, html, setChoices, typed } from "./dom.js";
import { save } from "./download.js";
import { sentence, shorten } from "./notation.js";
import { known, onChange, shownLogics, state, update } from "./state.js";
import { Task } from "./task.js";
import { installedSolvers, withoutSolvers } from "./transport.js";

/** @import { Verdict } from "./api.js" */

const maxShown = 200_000;
const encoding = new Task("smt");
const racing = new Task("race");
let script = "";
/** @type {string[]} */
let solvers = [];

/** @returns {[value: string, label: string][]} */
function encodings() {
  if (chosenLogic() === "mvl") return [["lia", "lia"], ["idl", "idl"], ["bv", "bv"]];
  return chosenLogic() === "product" ? [["ite", "ite: non-linear"], ["log", "log: linear"]] : [["ite", "ite"]];
}

function smtRequest() {
  const names = encodings().map(([name]) => name);
  return { ...questionRequest(), encoding: names.includes(state.encoding) ? state.encoding : names[0] };
}

/** @param {number} seconds */
function duration(seconds) {
  return seconds < 1 ? `${Number((seconds * 1000).toPrecision(3))} ms` : `${seconds.toFixed(2)} s`;
}

/** @param {Verdict[]} results */
function showRace(results) {
  const question = chosenQuestion();
  const longest = Math.max(...results.map((result) => result.seconds ?? 0));
  const rows = results.map(({ engine = "", seconds = 0, [question]: holds, detail, unknown }) =>
    html("tr", {},
      html("th", { scope: "row" }, engine === "cdcl" ? "native (cdcl)" : engine),
      html("td", {}, verdictBadge(question, holds), html("p", { class: "hint" }, detail ?? unknown ?? "")),
      html("td", { class: "time" }, html("meter", { value: seconds, max: longest, "aria-hidden": true }), duration(seconds))));
  byId("race-results").replaceChildren(html("table", {}, html("tbody", {}, ...rows)));
  const answers = results.map((result) => result[question]).filter((holds) => typeof holds === "boolean");
  const agreement = new Set(answers).size > 1 ? "The engines disagree! " : answers.length > 1 ? "The engines agree. " : "";
  const next = solvers[results.length - 1];
  byId("race-note").textContent = next ? `Waiting for ${next}…` : `${agreement}A solver's time includes its start.`;
}

function race() {
  /** @type {Verdict[]} */
  const results = [];
  racing.forget();
  racing.want(smtRequest(), {
    start: () => byId("race-results").replaceChildren(),
    answer(result) {
      results.push(result);
      showRace(results);
    },
    fail: (message) => (byId("race-note").textContent = sentence(message)),
  });
}

/**
 * @param {string} text
 * @param {string} [inItsPlace]
 */
function showScript(text, inItsPlace = "") {
  script = text;
  byId("script").textContent = shorten(text, maxShown) || inItsPlace;
  typed("save-script", HTMLButtonElement).disabled = !text;
}

function refresh() {
  const visible = known.problem !== undefined && state.tab === "smt" && shownLogics().length > 0;
  byId("encoding-choice").hidden = !visible || encodings().length === 1;
  if (!visible) {
    encoding.suspend();
    racing.suspend();
    return;
  }
  setChoices(typed("encoding", HTMLSelectElement), encodings(), smtRequest().encoding);
  encoding.want(smtRequest(), {
    start() {
      showScript("");
      racing.stop();
      byId("race-results").replaceChildren();
      if (!byId("race").hidden) byId("race-note").textContent = "";
    },
    answer: ({ text }) => showScript(text),
    fail: (message) => showScript("", sentence(`no script: ${message}`)),
  });
}

export async function setUpSMT() {
  const choice = typed("encoding", HTMLSelectElement);
  choice.addEventListener("change", () => update({ encoding: choice.value }));
  byId("race").addEventListener("click", race);
  byId("save-script").addEventListener("click", () => save(`${chosenLogic()}-${chosenQuestion()}.smt2`, script));
  onChange(refresh);
  solvers = await installedSolvers();
  byId("race").hidden = solvers.length === 0;
  byId("race").textContent = `Time native against ${solvers.join(", ")}`;
  if (solvers.length === 0) byId("race-note").textContent = withoutSolvers;
}
