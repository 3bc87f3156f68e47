// The dialog of help. Its words are in index.html; here each logic's connectives get their formulas and pictures.

import { byId, html, typed } from "./dom.js";
import { describe, logicName } from "./logics.js";
import { meaningsOf } from "./meanings.js";
import { pretty, sentence } from "./notation.js";
import { plot } from "./plot.js";
import { known, shownLogics } from "./state.js";
import { Task } from "./task.js";

/** @import { Picture } from "./api.js" */

const dialog = typed("help", HTMLDialogElement);
/** @type {Task<"picture">[]} one for each connective */
const samplings = [];

/**
 * @param {Picture} picture
 * @param {string[]} axes
 * @param {string} text
 */
function thumbnail(picture, axes, text) {
  const discrete = describe(picture.logic).values === picture.ticks.length;
  return plot(picture, axes, { marks: [], discrete, description: `${text} in ${logicName(picture.logic)} logic`, name: `help-${picture.logic}-${text}` });
}

/** @param {string} logic */
function showConnectives(logic) {
  const { note, connectives } = meaningsOf(logic);
  const figures = connectives.map(([text, meaning], i) => {
    const drawing = html("div", { class: "thumbnail" });
    const sampling = (samplings[i] ??= new Task("picture"));
    sampling.forget();
    sampling.want({ text, logics: [logic], matrix: known.matrix }, {
      answer: ({ axes, pictures }) => drawing.replaceChildren(...pictures.map((picture) => thumbnail(picture, axes, text))),
      fail: (message) => drawing.replaceChildren(html("p", { class: "hint" }, sentence(`no picture: ${message}`))),
    });
    return html("figure", {}, html("figcaption", { class: "math" }, html("strong", {}, pretty(text)), meaning), drawing);
  });
  byId("meaning-note").textContent = note;
  byId("connectives").replaceChildren(...figures);
}

/** @param {string} [chosen] the logic whose connectives are shown first */
export function openHelp(chosen) {
  const logics = [...new Set([...shownLogics(), "product", "godel", "lukasiewicz", "zadeh"])].filter((logic) => logic !== "mvl");
  chosen = logics.find((logic) => logic === chosen) ?? logics[0];
  byId("help-logics").replaceChildren(...logics.map((logic) => {
    const choice = html("input", { type: "radio", name: "help-logic", value: logic, checked: logic === chosen });
    choice.addEventListener("change", () => showConnectives(logic));
    return html("label", {}, choice, logicName(logic));
  }));
  showConnectives(chosen);
  dialog.showModal();
}

export function setUpHelp() {
  byId("open-help").addEventListener("click", () => openHelp());
  byId("close-help").addEventListener("click", () => dialog.close());
}
