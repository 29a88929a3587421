// `build.mjs` defines these, in the form that `fetch` takes as its `integrity`.

/** Of pkg/driftcache_bg.wasm. */
declare const WASM_HASH: string;
/** Of pkg/export.html. */
declare const EXPORT_HASH: string;
