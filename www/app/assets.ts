// Where the page's parts come from: files beside it or, in an exported page, elements within it.

/** What an exported page carries. Bytes are in base64. `src/cli/export.rs` writes the same. */
interface Cargo {
  link: string;
  wasm: string;
  trace: { name: string; content: string } | null;
  lesson?: string;
}

const hold = document.getElementById("cargo");
export const cargo: Cargo | null = hold ? JSON.parse(hold.textContent) : null;
/** An exported page as it was before it ran, from which it can export another. */
const pristine = hold && document.documentElement.outerHTML;
const scripts = new Map<string, string>();

async function beside(name: string): Promise<Response> {
  const response = await fetch(new URL(name, import.meta.url));
  if (!response.ok) throw new Error(`${name}: the server answered ${response.status}`);
  return response;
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

export async function compiled(): Promise<WebAssembly.Module> {
  if (cargo) return WebAssembly.compile(await wasm());
  // A static host may not know the media type, which compiling during the download needs.
  const { body } = await beside("driftcache_bg.wasm");
  const headers = { "content-type": "application/wasm" };
  return WebAssembly.compileStreaming(new Response(body, { headers }));
}

async function wasm(): Promise<BufferSource> {
  return cargo ? decode(cargo.wasm) : (await beside("driftcache_bg.wasm")).arrayBuffer();
}

/** The text of a part that is loaded only once it is needed. */
export async function textOf(name: "runs.json"): Promise<string> {
  return document.getElementById(name)?.textContent ?? (await beside(name)).text();
}

export function carriedTrace(): File | undefined {
  return cargo?.trace ? new File([decode(cargo.trace.content)], cargo.trace.name) : undefined;
}

/** A page on `file:` may start a classic worker from a blob, and no other kind. */
export function spawn(name: "worker.js" | "runner.js"): Worker {
  return new Worker(script(name));
}

/** The address of a script that the page does not load at its start. */
export function script(name: "worker.js" | "runner.js" | "encoders.js" | "coding.js"): string {
  const inline = document.getElementById(name)?.textContent;
  if (inline && !scripts.has(name)) {
    scripts.set(name, URL.createObjectURL(new Blob([inline], { type: "text/javascript" })));
  }
  return scripts.get(name) ?? new URL(name, import.meta.url).href;
}

/** The whole page as one file. */
export async function exported(link: string, trace: File | null, lesson?: string): Promise<Blob> {
  const page = new DOMParser().parseFromString(
    pristine ?? (await (await beside("export.html")).text()),
    "text/html",
  );
  const carried: Cargo = {
    link,
    wasm: await encode(new Blob([await wasm()])),
    trace: trace && { name: trace.name, content: await encode(trace) },
    lesson,
  };
  // With no "<" in it, no name can end the element.
  page.getElementById("cargo")?.replaceChildren(JSON.stringify(carried).replaceAll("<", "\\u003c"));
  page.documentElement.removeAttribute("data-theme");
  return new Blob(["<!doctype html>\n", page.documentElement.outerHTML], { type: "text/html" });
}
