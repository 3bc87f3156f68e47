// The script of a Web Worker. Its first message is the compiled ../engine, and each later one a request.

/**
 * @typedef {object} Scope
 * @property {(address: string) => void} importScripts
 * @property {(report: import("./transport.js").Report) => void} postMessage
 * @property {(error: unknown) => void} reportError
 * @property {(event: MessageEvent) => void} onmessage
 * @property {(event: PromiseRejectionEvent) => void} onunhandledrejection
 * @property {new () => {importObject: WebAssembly.Imports, run(instance: WebAssembly.Instance): void, exit(): void}} Go
 * @property {{writeSync(file: number, bytes: Uint8Array): number}} fs where Go's runtime writes
 * @property {(route: string, body: string, memory: number) => void} answer defined by the engine
 * @property {(line: string) => void} say called by the engine
 */

const scope = /** @type {Scope} */ (/** @type {unknown} */ (self));
scope.importScripts("wasm_exec.js");

let lastWords = "";
scope.fs.writeSync = (/** @type {number} */ _, /** @type {Uint8Array} */ bytes) => {
  if (lastWords.length < 1000) lastWords += new TextDecoder().decode(bytes);
  return bytes.length;
};
scope.onunhandledrejection = (/** @type {PromiseRejectionEvent} */ { reason }) => scope.reportError(reason);

scope.onmessage = async (/** @type {MessageEvent<WebAssembly.Module>} */ { data: module }) => {
  const go = new scope.Go();
  const instance = await WebAssembly.instantiate(module, go.importObject);
  const memory = /** @type {WebAssembly.Memory} */ (instance.exports.mem);
  go.exit = () => scope.reportError(new Error(lastWords));
  // A line opens with its HTTP status, which the JSON after it makes needless.
  scope.say = (line) => scope.postMessage(line ? { line: line.slice(line.indexOf(" ") + 1) } : { bytes: memory.buffer.byteLength });
  go.run(instance);
  scope.onmessage = ({ data }) => scope.answer(data.route, data.body, data.memory);
  scope.postMessage({ ready: true });
};
