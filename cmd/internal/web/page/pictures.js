// The picture in each logic's card, with its marks and downloads.

import { cards, echo } from "./cards.js";
import { button, byId, html } from "./dom.js";
import { asPNG, asSVG, save } from "./download.js";
import { describe, logicName } from "./logics.js";
import { approximate, sentence, shorten } from "./notation.js";
import { nearestIndex, plot, sampleAt } from "./plot.js";
import { chosenAxes, chosenPoint, movePoint } from "./point.js";
import { hasTruthValues, known, onChange, request, shownLogics } from "./state.js";
import { Task } from "./task.js";

/** @import { Answers, Picture, Valuation } from "./api.js" */
/** @import { Mark } from "./plot.js" */

const sampling = new Task("picture");

/** @type {Answers["picture"] & {subject: string} | undefined} */
let latest;
/** @type {WeakMap<HTMLElement, {picture: Picture, marks: string}>} what each figure shows */
const drawn = new WeakMap();

/** Pictures of the same subject are slices of one function, so one may stand in for another while it loads. */
function subject() {
  return JSON.stringify([known.problem?.text, known.problem?.number, chosenAxes()]);
}

/**
 * @param {Picture} picture
 * @param {string[]} axes
 * @returns {Mark[]}
 */
function marksOf(picture, [across, up]) {
  const ticks = picture.ticks.map(approximate);
  const { values } = describe(picture.logic);
  const position = (/** @type {string} */ value) => (values ? Math.round(approximate(value) * (values - 1)) / (values - 1) : approximate(value));
  const { model, countermodel } = known.verdicts.get(picture.logic) ?? {};
  /** @type {[Mark["kind"], Valuation | undefined][]} */
  const valuations = [["point", chosenPoint()], ["model", model], ["countermodel", countermodel]];
  return valuations.flatMap(([kind, valuation]) => {
    if (!valuation) return [];
    const x = position(valuation[across]);
    const onCurve = kind === "model" ? 1 : picture.rows[0].values[nearestIndex(ticks, x)];
    const elsewhere = Object.entries(picture.at).some(([atom, value]) => valuation[atom] !== value);
    return [{ kind, x, y: up === undefined ? onCurve : position(valuation[up]), elsewhere }];
  });
}

/**
 * @param {Picture} picture
 * @param {string[]} axes
 */
function description({ logic, rows }, axes) {
  const kinds = rows.map((row) => row.kinds).join("");
  const ones = kinds.replace(/[^1]/g, "").length;
  return `The truth function over ${axes.join(" and ")} in ${logicName(logic)} logic: exactly 1 at ${ones} of ${kinds.length} samples`;
}

/**
 * @param {HTMLElement} figure
 * @param {Picture} picture
 * @param {string[]} axes
 */
function draw(figure, picture, axes) {
  const marks = marksOf(picture, axes);
  const before = drawn.get(figure);
  if (figure.firstChild && before?.picture === picture && before.marks === JSON.stringify(marks)) return;
  drawn.set(figure, { picture, marks: JSON.stringify(marks) });

  const { sign, values } = describe(picture.logic);
  const options = { marks, discrete: values === picture.ticks.length, description: description(picture, axes) };
  const drawing = plot(picture, axes, options);
  drawing.querySelector("g.surface")?.addEventListener("click", (event) => {
    if (event instanceof MouseEvent) movePoint(sampleAt(drawing, event, picture, axes));
  });
  const slice = Object.entries(picture.at).map(([atom, value]) => `, ${atom} = ${value}`).join("");
  const toKeep = () => plot(picture, axes, { ...options, marks: marks.slice(1), heading: `${sign}: ${shorten(echo(), slice ? 26 : 38)}${slice}` });
  const download = (/** @type {string} */ type, /** @type {(drawing: SVGSVGElement) => Blob | Promise<Blob>} */ convert) =>
    button({ "aria-label": `Download the ${logicName(picture.logic)} picture as ${type}` },
      async () => save(`${picture.logic}.${type.toLowerCase()}`, await convert(toKeep())), `↓ ${type}`);
  figure.replaceChildren(drawing, html("div", { class: "downloads" }, download("SVG", asSVG), download("PNG", asPNG)));
}

function drawAll() {
  const current = latest?.subject === subject() ? latest : undefined;
  for (const [logic, { figure }] of cards) {
    const picture = current?.pictures.find((each) => each.logic === logic);
    if (current && picture) draw(figure, picture, current.axes);
    else if (!sampling.running) figure.replaceChildren();
    figure.inert = !picture;
  }
}

/** @param {Answers["picture"]} answer */
function note({ axes, pictures: [{ at }] }) {
  const what = known.problem?.goals.length === 1 ? "the goal" : "the least goal";
  const slice = Object.keys(at).length ? " The other atoms are at the chosen point; a hollow mark lies at other values of them." : "";
  return `The pictures show ${what} over ${axes.join(" and ")}, evaluated exactly on a grid. Click one to move the chosen point.${slice}`;
}

function refresh() {
  if (!known.problem) return sampling.suspend();
  const axes = chosenAxes();
  if (hasTruthValues() && axes.length > 0 && shownLogics().length > 0) {
    const at = Object.fromEntries(Object.entries(chosenPoint()).filter(([atom]) => !axes.includes(atom)));
    const asked = subject();
    sampling.want(request({ axes, at }), {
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
