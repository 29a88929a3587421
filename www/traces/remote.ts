// A trace that a link names by its address.

import { LARGEST_FILE } from "../engine/messages.ts";

/** The host of a trace whose name is an address. */
export function hostOf(name: string): string | null {
  try {
    return name.startsWith("https://") ? new URL(name).host : null;
  } catch {
    return null;
  }
}

/** Sends no cookie and no referrer. The file keeps the address as its name. */
export async function fetchTrace(address: string, signal: AbortSignal): Promise<File> {
  const host = hostOf(address);
  const options = { credentials: "omit", referrerPolicy: "no-referrer", signal } as const;
  const response = await fetch(address, options).catch(() => {
    throw new Error(
      `${host} could not be reached, or it does not let other sites read the file, which takes the header Access-Control-Allow-Origin`,
    );
  });
  if (!response.ok) throw new Error(`${host} answered with status ${response.status}`);
  let size = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, next) {
      size += chunk.length;
      if (size > LARGEST_FILE) next.terminate();
      else next.enqueue(chunk);
    },
  });
  const content = await new Response(response.body?.pipeThrough(counter)).blob().catch(() => {
    throw new Error(`${host} broke off before the end of the file`);
  });
  if (size > LARGEST_FILE) throw new Error(`the file has more than ${LARGEST_FILE / 1e6} MB`);
  return new File([content], address);
}
