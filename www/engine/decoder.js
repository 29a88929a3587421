// Runs xtask/decoder/, a wasm module that travels in a section of the whole wasm and of its rest.
// TextDecoder would not read as the command line does: Node's differs in seven of the code pages,
// and Chromium's in Big5. This is JavaScript because the bindings import it unbundled, in the rehearsal.

let carrier = (own) => own;
let decoder;

/** Names the module that holds the decoder, if the running one does not. */
export function findDecoderIn(module) {
  carrier = module;
}

/** For src/network/read/decoder.rs. `own` is the module that calls. */
export function decode(own, name, bytes) {
  decoder ??= new WebAssembly.Module(WebAssembly.Module.customSections(carrier(own), "decoder")[0]);
  // An instance never gives memory back, so none is kept.
  const { exports } = new WebAssembly.Instance(decoder);
  const view = (Type, at, length) => new Type(exports.memory.buffer, at >>> 0, length);
  const pass = (given) => {
    const at = exports.reserve(given.length);
    view(Uint8Array, at, given.length).set(given);
    return [at, given.length];
  };
  const [at, size, garbled] = view(Uint32Array, exports.decode(...pass(name), ...pass(bytes)), 3);
  return { utf8: view(Uint8Array, at, size), isGarbled: garbled === 1 };
}
