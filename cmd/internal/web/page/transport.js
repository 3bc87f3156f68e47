// How requests reach the engine: over HTTP, to tnorm serve. The static site has ../site/transport.js in this file's place.

/** Milliseconds without a key after which the text is read. Each request costs the server a process. */
export const typingPause = 120;

export const withoutSolvers = "With Z3 installed, the native engine can be timed against it here.";

/**
 * Yields each line of JSON as it arrives.
 * @param {string} route
 * @param {string} body
 * @param {AbortSignal} signal closes the connection, upon which the server ends the work
 * @returns {AsyncGenerator<string>}
 */
export async function* send(route, body, signal) {
  const options = { method: "POST", headers: { "Content-Type": "application/json" }, body, signal };
  const response = await fetch(`api/${route}`, options).catch(() => undefined);
  if (!response?.body) throw new Error("the server does not answer: is tnorm serve still running?");
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = (unfinished + chunk.value).split("\n");
    unfinished = lines.pop() ?? "";
    yield* lines;
  }
}

/** @returns {Promise<string[]>} */
export async function installedSolvers() {
  return (await (await fetch("api/info")).json()).solvers;
}
