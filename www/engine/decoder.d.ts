export function findDecoderIn(module: () => WebAssembly.Module): void;
