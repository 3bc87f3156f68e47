// A DPLL tree as a list of moves, and the theory that holds after each.

/** @import { Clause, Step, Tree } from "./api.js" */

/**
 * A move enters a node (the clause form at the root, a case elsewhere) or applies a rule in it.
 * @typedef {object} Move
 * @property {number} node
 * @property {number} depth
 * @property {Clause[]} adds
 * @property {Step} [step] unset for a move that enters its node
 * @property {string} [ending] the node's status, on its last move
 */

/**
 * @param {Tree} tree
 * @returns {Move[]} in the order of the search
 */
export function movesOf(tree) {
  /** @type {number[]} */
  const depths = [];
  return tree.nodes.flatMap(({ parent, assumes = [], steps = [], split, status }, node) => {
    const depth = (depths[node] = parent < 0 ? 0 : depths[parent] + 1);
    /** @type {Move[]} */
    const moves = [{ node, depth, adds: parent < 0 ? tree.clauses : assumes }];
    for (const step of split ? [...steps, split] : steps) moves.push({ node, depth: depth + 1, step, adds: step.adds ?? [] });
    moves[moves.length - 1].ending = status;
    return moves;
  });
}

/**
 * @param {Tree} tree
 * @param {number} node
 * @returns {Set<number>} the node and those above it
 */
export function branchOf(tree, node) {
  const branch = new Set();
  for (let at = node; at >= 0; at = tree.nodes[at].parent) branch.add(at);
  return branch;
}

/**
 * The clauses of the branch after a move, and the one that it removed, each with its part in the move.
 * @param {Tree} tree
 * @param {Move[]} moves
 * @param {number} index
 * @returns {(Clause & {part: "" | "added" | "used" | "removed"})[]}
 */
export function theoryAfter(tree, moves, index) {
  const current = moves[index];
  const branch = branchOf(tree, current.node);
  /** @type {Map<number, Clause>} */
  const theory = new Map();
  for (const move of moves.slice(0, index + 1).filter(({ node }) => branch.has(node))) {
    if (move !== current && move.step?.removes) theory.delete(move.step.removes);
    for (const clause of move.adds) theory.set(clause.id, clause);
  }
  return Array.from(theory.values(), (clause) => {
    if (clause.id === current.step?.removes) return { ...clause, part: "removed" };
    if (index > 0 && current.adds.includes(clause)) return { ...clause, part: "added" };
    return { ...clause, part: current.step?.uses?.includes(clause.id) ? "used" : "" };
  });
}
