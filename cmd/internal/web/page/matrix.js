// The dialog in which a matrix is pasted, or made from a built-in one.

import { byId, typed } from "./dom.js";
import { builtInMatrices, pasted, pick } from "./logics.js";
import { sentence } from "./notation.js";
import { state, untouched } from "./state.js";
import { Task } from "./task.js";

/** @import { Reading, Request } from "./api.js" */

const dialog = typed("matrix", HTMLDialogElement);
const textarea = typed("matrix-text", HTMLTextAreaElement);
const reading = new Task("read");

/**
 * @param {Partial<Request>} fields
 * @param {(answer: Reading) => void} answer
 */
function read(fields, answer) {
  byId("matrix-error").textContent = "";
  reading.forget();
  reading.want({ text: "", ...fields }, { answer, fail: (message) => (byId("matrix-error").textContent = sentence(message)) });
}

function use() {
  const matrix = textarea.value;
  if (matrix.trim() === "") return void (byId("matrix-error").textContent = "Paste a text, or start from a built-in matrix.");
  read({ logics: [pasted], matrix }, ({ refused }) => {
    if (!refused) {
      dialog.close();
      return pick([...state.logics, pasted], { matrix, logic: pasted, ...untouched() });
    }
    const [{ line, column, message }] = refused;
    byId("matrix-error").textContent = line ? `Line ${line}, column ${column}: ${message}` : sentence(message);
    const lines = matrix.split("\n");
    const start = lines.slice(0, Math.max(0, line - 1)).reduce((sum, each) => sum + each.length + 1, 0);
    textarea.focus();
    textarea.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
  });
}

/** @param {string} text */
function open(text) {
  textarea.value = text;
  byId("matrix-error").textContent = "";
  dialog.showModal();
}

export function setUpMatrix() {
  const start = typed("matrix-start", HTMLSelectElement);
  start.append(...builtInMatrices.map((name) => new Option(name)));
  start.addEventListener("change", () => {
    if (start.value) read({ logics: [start.value] }, ({ logics }) => (textarea.value = logics?.[0].matrix?.text ?? ""));
  });
  byId("open-matrix").addEventListener("click", () => open(state.matrix || textarea.value));
  byId("close-matrix").addEventListener("click", () => dialog.close());
  byId("use-matrix").addEventListener("click", use);
  // A matrix that is pasted in the place of a formula is taken for what it is.
  byId("text").addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text") ?? "";
    if (!/^\s*designated_truth_values\s*\{/m.test(text)) return;
    event.preventDefault();
    open(text);
  });
}
