// What the user has chosen, which the link carries, and what the server has said about it.

/** @import { Problem, Request, Valuation, Verdict } from "./api.js" */

export function defaults() {
  return {
    text: "",
    /** Which of the text's problems, from 1. */
    problem: 1,
    logics: ["product", "godel", "lukasiewicz"],
    /** @type {Valuation} Empty until the user chooses: the point then follows the first countermodel. */
    at: {},
    /** @type {string[]} */
    axes: [],
    tab: "values",
    /** The logic of the tree and the script. */
    logic: "",
    ask: "valid",
    encoding: "",
    /** Whether the tree leaves out the steps on which no contradiction depends. */
    needed: false,
    /** How many steps of the tree are shown; -1 for all. */
    step: -1,
    /** @type {number[]} */
    folded: [],
  };
}

/** @typedef {ReturnType<typeof defaults>} State */

export const state = defaults();

export const known = {
  /** @type {(Problem & {text: string}) | undefined} Unset while the text has no problem that can be read. */
  problem: undefined,
  /** @type {Map<string, Verdict>} By logic. */
  verdicts: new Map(),
};

/** @type {(() => void)[]} */
const views = [];

/**
 * Registers a function that brings a part of the page up to date. It is called
 * after every change, so it should do nothing if its part is unaffected.
 * @param {() => void} view
 */
export function onChange(view) {
  views.push(view);
}

/** @param {Partial<State>} [changes] */
export function update(changes) {
  Object.assign(state, changes);
  for (const view of views) view();
}

/** The logics that the user picked, and those that the text names. */
export function shownLogics() {
  const named = known.problem?.logics ?? [];
  return named.includes("mvl") ? ["mvl"] : [...new Set([...state.logics, ...named])];
}

/**
 * @param {Partial<Request>} fields
 * @returns {Request}
 */
export function request(fields) {
  return { text: known.problem?.text ?? "", problem: known.problem?.number, logics: shownLogics(), ...fields };
}

/** Signed formulas only hold or fail. */
export function hasTruthValues() {
  return known.problem !== undefined && !known.problem.logics.includes("mvl");
}
