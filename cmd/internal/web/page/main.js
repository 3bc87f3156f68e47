// Wires the parts together, and owns what belongs to the whole page: the link, Check and Stop.

import { setUpCards, summary } from "./cards.js";
import { setUpDetails } from "./details.js";
import { byId } from "./dom.js";
import { cancelTyping, commitText, setUpEditor } from "./editor.js";
import { setUpGallery } from "./gallery.js";
import { setUpHelp } from "./help.js";
import { fromFragment, toFragment } from "./link.js";
import { setUpLogics } from "./logics.js";
import { setUpMatrix } from "./matrix.js";
import { setUpPictures } from "./pictures.js";
import { setUpPoint } from "./point.js";
import { setUpProof } from "./proof.js";
import { setUpSMT } from "./smt.js";
import { defaults, known, onChange, shownLogics, state, update } from "./state.js";
import { activity, anyRunning, forgetAll, stopAll } from "./task.js";
import { setUpTree } from "./tree.js";
import { setUpValues } from "./values.js";

/** @import { State } from "./state.js" */

const firstText = "@name Contraction, with arrows only\n(a → (a → b)) → (a → b)";
/** Browsers refuse to rewrite the address many times a second. */
const linkDelay = 350;
const noticeTime = 2000;
let linkTimer = 0;

function cancelLink() {
  clearTimeout(linkTimer);
  linkTimer = 0;
}

function writeLink() {
  cancelLink();
  // A needless rewrite could cross a press of Back, and undo it.
  if (location.hash !== toFragment(state)) history.replaceState(null, "", toFragment(state));
}

/** @param {State} next */
function load(next) {
  cancelTyping();
  // The old problem must not be shown at the new point, or in the new logics.
  known.problem = undefined;
  stopAll();
  forgetAll();
  update(next);
}

function loadLink() {
  load(fromFragment(location.hash) ?? { ...defaults(), text: firstText, logic: "godel" });
}

/**
 * Leaves the present state behind the browser's Back button.
 * @param {State} example
 */
function loadExample(example) {
  writeLink();
  history.pushState(null, "", toFragment(example));
  load(example);
}

async function copyLink() {
  commitText();
  writeLink();
  try {
    await navigator.clipboard.writeText(location.href);
    byId("copy-link").textContent = "Copied";
    setTimeout(() => (byId("copy-link").textContent = "Copy link"), noticeTime);
  } catch {
    prompt("The link to this page as it is now:", location.href); // plain HTTP on a network has no clipboard
  }
}

function run() {
  forgetAll();
  commitText();
}

function stop() {
  if (!anyRunning()) return;
  stopAll();
  byId("status").textContent = "Stopped.";
}

function showActivity() {
  byId("stop").ariaDisabled = String(!anyRunning());
  byId("status").replaceChildren(...(anyRunning() ? ["Working…"] : known.problem ? summary() : []));
}

/** While the text has an error, the last results stay in place, dimmed, so that the page does not jump at each key. */
function showResults() {
  const nothingAsked = state.text.trim() === "" || state.logics.length + shownLogics().length === 0;
  byId("welcome").hidden = !nothingAsked;
  document.body.classList.toggle("stale", !known.problem);
  for (const id of ["verdicts", "proof", "details", "point"]) {
    byId(id).inert = !known.problem;
    if (nothingAsked) byId(id).hidden = true;
    else if (known.problem && id !== "point") byId(id).hidden = false;
  }
}

setUpEditor();
setUpLogics();
setUpMatrix();
setUpCards();
setUpPoint();
setUpPictures();
setUpProof();
setUpDetails();
setUpValues();
setUpTree();
setUpSMT();
setUpGallery(loadExample);
setUpHelp();
onChange(showResults);
onChange(() => (linkTimer ||= setTimeout(writeLink, linkDelay)));

activity.addEventListener("change", showActivity);
byId("run").addEventListener("click", run);
byId("stop").addEventListener("click", stop);
byId("copy-link").addEventListener("click", copyLink);
// The address has changed already, and must not get the state that is being left.
addEventListener("popstate", cancelLink);
addEventListener("hashchange", loadLink);
addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) run();
  if (event.key === "Escape" && !document.querySelector("dialog[open]")) stop();
});
loadLink();
