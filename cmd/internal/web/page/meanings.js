// What &, ⊕, → and ¬ mean in each logic, in that order, as the help words it.

import { describe } from "./logics.js";

/** @typedef {{note: string, formulas: string[]}} Meanings a connective that the logic lacks has "" */

const crispNegation = "1 if a = 0, else 0";

/** @type {Record<string, Meanings>} */
const families = {
  product: {
    note: "Degrees multiply, like the chances of independent events.",
    formulas: ["a · b", "a + b − a · b", "1 if a ≤ b, else b / a", crispNegation],
  },
  godel: {
    note: "Only the order of the degrees matters.",
    formulas: ["min(a, b)", "max(a, b)", "1 if a ≤ b, else b", crispNegation],
  },
  lukasiewicz: {
    note: "What is missing from 1 adds up.",
    formulas: ["max(0, a + b − 1)", "min(1, a + b)", "1 if a ≤ b, else 1 − a + b", "1 − a"],
  },
  zadeh: {
    note: "The connectives of fuzzy sets. An implication is “not a, or b”, so even a → a can be below 1.",
    formulas: ["min(a, b)", "max(a, b)", "max(1 − a, b)", "1 − a"],
  },
};

/**
 * @param {string} logic
 * @returns {Meanings}
 */
export function meaningsOf(logic) {
  const { values } = describe(logic);
  const { note, formulas } = families[logic] ?? families[logic.startsWith("G") ? "godel" : "lukasiewicz"];
  return { note: values ? `An atom takes one of ${values} evenly spaced values, from 0 to 1.` : note, formulas };
}
