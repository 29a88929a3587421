// Where the page's parts come from: files beside it or, in an exported page, elements within it.

/** What an exported page carries. Bytes are in base64. `src/cli/export.rs` writes the same. */
interface Cargo {
  link: string;
  wasm: string;
  trace: { name: string; content: string } | null;
}

const hold = document.getElementById("cargo");
export const cargo: Cargo | null = hold ? JSON.parse(hold.textContent) : null;
/** An exported page as it was before it ran, from which it can export another. */
const pristine = hold && document.documentElement.outerHTML;
const scripts = new Map<string, string>();

export const beside = (name: string): string => new URL(name, import.meta.url).href;

async function fetched(name: string): Promise<Response> {
  const response = await fetch(beside(name));
  if (!response.ok) throw new Error(`${name}: the server answered ${response.status}`);
  return response;
}

/** A file outside the release's folder. Its hash passes by an older copy in a cache, and refuses a newer one. */
function pinned(name: string, integrity: string): Promise<Response> {
  return fetch(beside(`../${name}?${encodeURIComponent(integrity)}`), { integrity }).catch(() => {
    throw new Error(`this release's ${name} could not be loaded: reload the page, and try again`);
  });
}

function decode(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

function encode(content: Blob): Promise<string> {
  const reader = new FileReader();
  reader.readAsDataURL(new Blob([content]));
  return new Promise((resolve, reject) => {
    reader.onload = () => resolve(String(reader.result).split(",")[1] ?? "");
    reader.onerror = () => reject(reader.error);
  });
}

export async function compiled(part: "first.wasm" | "rest.wasm"): Promise<WebAssembly.Module> {
  if (cargo) return WebAssembly.compile(await wasm());
  const { body } = await fetched(part);
  // A static host may not know the media type, which compiling during the download needs.
  const headers = { "content-type": "application/wasm" };
  return WebAssembly.compileStreaming(new Response(body, { headers }));
}

async function wasm(): Promise<BufferSource> {
  return cargo ? decode(cargo.wasm) : (await pinned("driftcache_bg.wasm", WASM_HASH)).arrayBuffer();
}

/** The text of a part that is loaded only once it is needed. */
export async function textOf(name: "runs.json"): Promise<string> {
  return document.getElementById(name)?.textContent ?? (await fetched(name)).text();
}

export function carriedTrace(): File | undefined {
  return cargo?.trace ? new File([decode(cargo.trace.content)], cargo.trace.name) : undefined;
}

function blobOf(name: string, code: string): string {
  const known =
    scripts.get(name) ?? URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
  scripts.set(name, known);
  return known;
}

/** The address of a script that the page does not load at its start. */
export function scriptAddress(
  name: "worker.js" | "runner.js" | "encoders.js" | "coding.js" | "pdf.js",
): string {
  const inline = document.getElementById(name)?.textContent;
  return inline ? blobOf(name, inline) : beside(name);
}

/** A page on `file:` or in a sandboxed frame may start a classic worker from a blob, and no other kind. */
export function workerScript(name: "worker.js" | "runner.js"): string {
  if (cargo || origin !== "null") return scriptAddress(name);
  return blobOf(name, `importScripts(${JSON.stringify(beside(name))})`);
}

/** The whole page as one file. */
export async function exported(link: string, trace: File | null): Promise<Blob> {
  const page = new DOMParser().parseFromString(
    pristine ?? (await (await pinned("export.html", EXPORT_HASH)).text()),
    "text/html",
  );
  const carried: Cargo = {
    link,
    wasm: await encode(new Blob([await wasm()])),
    trace: trace && { name: trace.name, content: await encode(trace) },
  };
  // With no "<" in it, no name can end the element.
  page.getElementById("cargo")?.replaceChildren(JSON.stringify(carried).replaceAll("<", "\\u003c"));
  page.documentElement.removeAttribute("data-theme");
  return new Blob(["<!doctype html>\n", page.documentElement.outerHTML], { type: "text/html" });
}
