// The server's routes, which docs/page.md describes.

/** @typedef {Record<string, string>} Valuation exact values, by atom */

/**
 * @typedef {object} Request
 * @property {string} text
 * @property {number} [problem]
 * @property {string[]} [logics]
 * @property {Valuation} [at]
 * @property {string[]} [axes]
 * @property {string} [ask]
 * @property {string} [encoding]
 * @property {string} [format]
 */

/** @typedef {{line: number, column: number, message: string, warning: boolean}} Message */
/** @typedef {{number: number, name: string, line: number}} Heading */
/** @typedef {Heading & {logics: string[], atoms: string[], premises: string[], goals: string[]}} Problem */
/** @typedef {{messages: Message[], problems: Heading[], problem?: Problem}} Reading */

/**
 * @typedef {object} Verdict
 * @property {string} logic
 * @property {string} [engine]
 * @property {boolean | null} [sat]
 * @property {boolean | null} [valid]
 * @property {Valuation} [model]
 * @property {Valuation} [countermodel]
 * @property {boolean} [checked]
 * @property {string | null} [lower]
 * @property {string | null} [upper]
 * @property {boolean} [lower_attained]
 * @property {boolean} [upper_attained]
 * @property {boolean | null} [consistent]
 * @property {string} [unknown]
 * @property {string} [detail]
 * @property {number} [seconds]
 */

/** @typedef {{values: number[], kinds: string, premises: string}} PictureRow */
/** @typedef {{logic: string, ticks: string[], at: Valuation, rows: PictureRow[]}} Picture */
/** @typedef {{formula: string, role?: string, values: (string | null)[]}} ValueRow */
/** @typedef {{id: number, text: string}} Clause */
/** @typedef {{literal: string, power: string}} Power */
/** @typedef {{rule: string, name: string, on?: string, uses?: number[], removes?: number, adds?: Clause[], powers?: Power[]}} Step */
/** @typedef {{parent: number, assumes?: Clause[], steps?: Step[], split?: Step, status: string}} TreeNode */

/**
 * @typedef {object} Tree
 * @property {"sat" | "valid"} question
 * @property {boolean} holds
 * @property {Valuation} [valuation]
 * @property {{atom: string, formula: string}[]} [definitions]
 * @property {Clause[]} clauses
 * @property {TreeNode[]} nodes
 * @property {number} omitted_steps
 */

/**
 * @typedef {object} Answers
 * @property {Reading} read
 * @property {Verdict} check
 * @property {{axes: string[], pictures: Picture[]}} picture
 * @property {{logics: string[], at: Valuation[], rows: ValueRow[], omitted: number}} values
 * @property {Tree} tree
 * @property {{text: string}} explain
 * @property {{text: string}} smt
 * @property {Verdict} race
 */

/**
 * Yields each object of the answer as it arrives.
 * @template {keyof Answers} Route
 * @param {Route} route
 * @param {Request} request
 * @param {AbortSignal} signal closes the connection, upon which the server ends the work
 * @returns {AsyncGenerator<Answers[Route]>}
 */
export async function* call(route, request, signal) {
  const options = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(request), signal };
  const response = await fetch(`api/${route}`, options).catch(() => undefined);
  if (!response?.body) throw new Error("the server does not answer: is tnorm serve still running?");
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = (unfinished + chunk.value).split("\n");
    unfinished = lines.pop() ?? "";
    for (const line of lines) {
      const answer = JSON.parse(line);
      if (answer.cause && answer.error) throw new Error(answer.error);
      signal.throwIfAborted();
      yield answer;
    }
  }
}

/** @returns {Promise<string[]>} */
export async function installedSolvers() {
  return (await (await fetch("api/info")).json()).solvers;
}
