// The picture in each logic's card and beside the proof, with its marks and downloads.

import { cards, echo } from "./cards.js";
import { button, byId, html } from "./dom.js";
import { asPNG, asSVG, save } from "./download.js";
import { describe, logicName } from "./logics.js";
import { approximate, sentence, shorten } from "./notation.js";
import { isTable, nearestIndex, plot, positionsOf, sampleAt } from "./plot.js";
import { chosenAxes, chosenPoint, movePoint } from "./point.js";
import { hasTruthValues, known, onChange, request, shownLogics, within } from "./state.js";
import { Task } from "./task.js";

/** @import { Answers, Case, Picture, Valuation } from "./api.js" */
/** @import { Mark } from "./plot.js" */

const sampling = new Task("picture");
const shading = new Task("picture");

/** @type {Answers["picture"] & {subject: string} | undefined} */
let latest;
/** @type {{asked: string, picture: Picture} | undefined} the picture with the region of the chosen case */
let shaded;
let provedLogic = "";
/** @type {WeakMap<HTMLElement, {picture: Picture, marks: string}>} what each figure shows */
const drawn = new WeakMap();

/** Pictures of the same subject are slices of one function, so one may stand in for another while it loads. */
function subject() {
  return JSON.stringify([known.problem?.text, known.problem?.number, known.matrix, chosenAxes()]);
}

/**
 * @param {Picture} picture
 * @param {string[]} axes
 * @returns {Mark[]}
 */
function marksOf(picture, [across, up]) {
  const ticks = positionsOf(picture);
  const { values } = describe(picture.logic);
  const position = (/** @type {string} */ value) => (values ? Math.round(approximate(value) * (values - 1)) / (values - 1) : approximate(value));
  const { model, countermodel, model_logic } = known.verdicts.get(picture.logic) ?? {};
  /** @type {[Mark["kind"], Valuation | undefined][]} */
  const valuations = [["point", chosenPoint()], ["model", model_logic === picture.within ? model : undefined], ["countermodel", countermodel]];
  return valuations.flatMap(([kind, valuation]) => {
    if (!valuation) return [];
    const elsewhere = Object.entries(picture.at).some(([atom, value]) => valuation[atom] !== value);
    if (isTable(picture)) {
      // Each kind has a corner of the cell, which leaves the middle to the value.
      const corner = (0.34 / ticks.length) * (kind === "point" ? -1 : 1);
      const [x, y] = [across, up].map((atom) => (atom === undefined ? 0.5 : ticks[picture.ticks.indexOf(valuation[atom])]));
      return x === undefined || y === undefined ? [] : [{ kind, x: x + corner, y: y + (kind === "countermodel" ? corner : -Math.abs(corner)), elsewhere }];
    }
    const x = position(valuation[across]);
    const onCurve = kind === "model" ? 1 : picture.rows[0].values[nearestIndex(ticks, x)];
    return [{ kind, x, y: up === undefined ? onCurve : position(valuation[up]), elsewhere }];
  });
}

/**
 * @param {Picture} picture
 * @param {string[]} axes
 */
function description(picture, axes) {
  const { logic, rows } = picture;
  const ones = (/** @type {"kinds" | "case"} */ field) => rows.map((row) => row[field]).join("").replace(/[^1]/g, "").length;
  const what = `The truth function over ${axes.join(" and ")} in ${logicName(logic)} logic`;
  const inCase = rows[0].case ? `, of which the chosen case has ${ones("case")}` : "";
  return `${what}: ${isTable(picture) ? "designated" : "exactly 1"} at ${ones("kinds")} of ${rows.length * rows[0].kinds.length} samples${inCase}`;
}

/**
 * @param {HTMLElement} figure
 * @param {Picture} picture
 * @param {string[]} axes
 */
function draw(figure, picture, axes) {
  if (picture.error) return figure.replaceChildren();
  const marks = marksOf(picture, axes);
  const before = drawn.get(figure);
  if (figure.firstChild && before?.picture === picture && before.marks === JSON.stringify(marks)) return;
  drawn.set(figure, { picture, marks: JSON.stringify(marks) });

  const { sign, values } = describe(picture.logic);
  const options = { marks, discrete: values === picture.ticks.length, description: description(picture, axes) };
  const drawing = plot(picture, axes, { ...options, name: `${figure.id}${picture.logic}` });
  drawing.querySelector("g.surface")?.addEventListener("click", (event) => {
    if (event instanceof MouseEvent) movePoint(sampleAt(drawing, event, picture, axes));
  });
  const member = picture.within ? `, in ${describe(picture.within).sign}` : "";
  const slice = Object.entries(picture.at).map(([atom, value]) => `, ${atom} = ${value}`).join("");
  const toKeep = () => plot(picture, axes, { ...options, marks: marks.filter(({ kind }) => kind !== "point"), heading: `${sign}${member}: ${shorten(echo(), slice ? 26 : 38)}${slice}` });
  const download = (/** @type {string} */ type, /** @type {(drawing: SVGSVGElement) => Blob | Promise<Blob>} */ convert) =>
    button({ "aria-label": `Download the ${logicName(picture.logic)} picture as ${type}` },
      async () => save(`${picture.logic}.${type.toLowerCase()}`, await convert(toKeep())), `↓ ${type}`);
  const caption = html("p", { class: "hint" }, picture.within ? `Drawn in ${describe(picture.within).sign}, one of its t\u2011norms.` : "");
  figure.replaceChildren(drawing, caption, html("div", { class: "downloads" }, download("SVG", asSVG), download("PNG", asPNG)));
}

function drawAll() {
  const current = latest?.subject === subject() ? latest : undefined;
  /** @type {[string, HTMLElement][]} */
  const figures = Array.from(cards, ([logic, { figure }]) => [logic, figure]);
  for (const [logic, figure] of [...figures, /** @type {const} */ ([provedLogic, byId("case-picture")])]) {
    const picture = (logic === provedLogic && shaded?.picture) || current?.pictures.find((each) => each.logic === logic);
    if (current && picture) draw(figure, picture, current.axes);
    else if (!sampling.running) figure.replaceChildren();
    figure.inert = !picture;
  }
}

/** @param {Answers["picture"]} answer */
function note({ axes, pictures }) {
  const what = known.problem?.goals.length === 1 ? "the goal" : pictures.some((each) => !each.error && isTable(each)) ? "the goals" : "the least goal";
  const slice = pictures.some(({ at }) => Object.keys(at).length) ? " The other atoms are at the chosen point; a hollow mark lies at other values of them." : "";
  return `The pictures show ${what} over ${axes.join(" and ")}, evaluated exactly on a grid. Click one to move the chosen point.${slice}`;
}

function pictureRequest() {
  const axes = chosenAxes();
  return request({ axes, at: Object.fromEntries(Object.entries(chosenPoint()).filter(([atom]) => !axes.includes(atom))), within: within() });
}

/**
 * @param {Case[]} path
 * @param {Picture} picture
 */
function caseNote(path, { rows, at }) {
  const outlined = path.findLast(({ region, values }) => region ?? values);
  if (!rows.some((row) => row.case?.includes("1"))) {
    return Object.keys(at).length
      ? `Case ${outlined?.number} has no sample in this slice: move ${Object.keys(at).slice(0, 5).join(" or ")} in the chosen point.`
      : `No sample lies in case ${outlined?.number}.`;
  }
  return `Case ${outlined?.number} is outlined${outlined === path.at(-1) ? "" : `; case ${path.at(-1)?.number} lies within it`}.`;
}

/**
 * Puts a logic's picture beside the proof, and shades a case in it.
 * @param {string} logic
 * @param {Case[]} path the case, after those around it; empty for none
 * @param {boolean} hasCases
 */
export function showCase(logic, path, hasCases) {
  provedLogic = logic;
  const conditions = path.filter(({ region, values }) => region ?? values).map(({ region, values }) => ({ region, values }));
  if (conditions.length === 0 || chosenAxes().length === 0) {
    shading.stop();
    shading.forget();
    shaded = undefined;
    byId("case-note").textContent = path.length ? "This case has no region to show." : hasCases ? "Choose a case to see where it lies." : "";
  } else {
    const wanted = { ...pictureRequest(), logics: [logic], case: conditions };
    const asked = JSON.stringify([logic, subject()]);
    if (shaded?.asked !== asked) shaded = undefined;
    shading.want(wanted, {
      answer({ pictures: [picture] }) {
        shaded = { asked, picture };
        byId("case-note").textContent = caseNote(path, picture);
        drawAll();
      },
      fail: (message) => (byId("case-note").textContent = sentence(`no region: ${message}`)),
    });
  }
  drawAll();
}

function refresh() {
  if (!known.problem) return [sampling, shading].forEach((task) => task.suspend());
  if (shaded?.asked !== JSON.stringify([provedLogic, subject()])) shaded = undefined;
  const axes = chosenAxes();
  if (hasTruthValues() && axes.length > 0 && shownLogics().length > 0) {
    const asked = subject();
    sampling.want(pictureRequest(), {
      answer(answer) {
        latest = { ...answer, subject: asked };
        byId("picture-note").textContent = note(answer);
        drawAll();
      },
      fail(message) {
        if (!known.problem) return;
        latest = undefined;
        byId("picture-note").textContent = sentence(`no pictures: ${message}`);
        for (const { figure } of cards.values()) figure.replaceChildren();
      },
    });
  } else {
    sampling.stop();
    sampling.forget();
    byId("picture-note").textContent = "";
  }
  drawAll();
}

export function setUpPictures() {
  onChange(refresh);
}
