// The table of each subformula's value at the chosen point.

import { byId, html } from "./dom.js";
import { describe, logicName } from "./logics.js";
import { approximate, pretty, sentence, shorten } from "./notation.js";
import { chosenPoint } from "./point.js";
import { description, hasTruthValues, known, onChange, request, shownLogics, state, within } from "./state.js";
import { Task, stopped } from "./task.js";

/** @import { Answers, ValueRow } from "./api.js" */

/** More logics than this are headed by their signs. */
const maxNamed = 4;
const evaluating = new Task("values");

/**
 * @param {string | null} value
 * @param {string} logic
 * @param {string} [error] why the logic has no values
 */
function cell(value, logic, error) {
  if (error) return html("td", { title: sentence(error) }, "–");
  if (value === null) return html("td", { title: "Sums of irrational values are too close to compare here" }, "?");
  const matrix = description(logic)?.matrix;
  if (matrix) return html("td", { class: matrix.designated.includes(value) ? "math one" : "math" }, value);
  const decimal = approximate(value).toFixed(3);
  // A rounded 1.000 or 0.000 would say just what this table is there to tell apart.
  const helps = value.length > 4 && !value.startsWith("≈") && decimal !== "1.000" && decimal !== "0.000";
  return html("td", { class: value === "1" ? "math one" : "math" }, shorten(value, 80), helps ? html("small", {}, ` ≈ ${decimal}`) : "");
}

/**
 * @param {ValueRow} row
 * @param {Answers["values"]} answer
 */
function tableRow({ formula, role, values }, { logics, errors }) {
  const heading = html("th", { scope: "row" }, html("span", { class: "math" }, pretty(formula)), role ? html("span", { class: "role badge" }, role) : "");
  return html("tr", {}, heading, ...values.map((value, i) => cell(value, logics[i], errors?.[logics[i]])));
}

/** @param {Answers["values"]} answer */
function show(answer) {
  const { logics, rows, omitted, within: members = {} } = answer;
  const title = (/** @type {string} */ logic) => (logics.length > maxNamed ? describe(logic).sign : logicName(logic)) + (members[logic] ? `, in ${describe(members[logic]).sign}` : "");
  const headings = ["At the chosen point", ...logics.map(title)].map((text) => html("th", { scope: "col" }, text));
  const point = chosenPoint();
  const isRounded = (/** @type {string} */ logic) => describe(logic).values > 0 || description(logic)?.matrix !== undefined;
  const moved = logics.filter((logic, i) => isRounded(logic) && Object.entries(answer.at[i]).some(([atom, value]) => value !== point[atom]));
  byId("point-error").textContent = "";
  byId("values").replaceChildren(
    html("table", {}, html("thead", {}, html("tr", {}, ...headings)), html("tbody", {}, ...rows.map((row) => tableRow(row, answer)))),
    html("p", { class: "hint" }, moved.length ? `In ${moved.map(logicName).join(", ")}, an atom takes the nearest value that there is, or else the first.` : ""),
    html("p", { class: "hint" }, omitted ? `${omitted} more subformulas are left out.` : ""),
  );
}

function refresh() {
  if (!known.problem || state.tab !== "values" || shownLogics().length === 0) return evaluating.suspend();
  if (!hasTruthValues()) {
    evaluating.stop();
    evaluating.forget();
    return byId("values").replaceChildren(html("p", { class: "hint" }, "A signed formula has no truth values: it only holds or fails."));
  }
  evaluating.want(request({ at: chosenPoint(), within: within() }), {
    answer: show,
    fail(message) {
      byId("point-error").textContent = message === stopped ? "" : sentence(message);
      byId("values").replaceChildren(html("p", { class: "hint" }, sentence(`no values: ${message}`)));
    },
  });
}

export function setUpValues() {
  onChange(refresh);
}
