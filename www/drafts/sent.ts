// A lesson or a challenge inside a link: by its name if it comes with the page, and otherwise whole.

import { cargo } from "../engine/assets.ts";
import { messageOf } from "../engine/messages.ts";
import { loaded } from "../engine/program.ts";
import { packFile, unpackFile } from "../generated/driftcache.js";
import { NOTHING, type Open, PHASES, phaseOf } from "./open.ts";
import type { Source } from "./store.ts";

export const LONGEST_LINK = 64_000;

type Taught = Pick<Open, "lesson" | "challenge">;

/** The address is written often, and its file seldom changes. */
let last = { text: "", packed: "" };

function written(source: Source): string {
  if ("name" in source) return encodeURIComponent(source.name);
  if (source.text !== last.text) last = { text: source.text, packed: packFile(source.text) };
  return last.packed;
}

/** Adds what is open to a scenario's link. A file comes last, where a cut is sure to be noticed. */
export function linkWith(link: string, { lesson, challenge }: Taught): string {
  const fields = [
    lesson && lesson.index > 0 && `step=${lesson.index + 1}`,
    lesson?.told && `told=${phaseOf(lesson.told)}`,
    lesson && `lesson=${written(lesson.source)}`,
    challenge && `challenge=${written(challenge)}`,
  ].filter(Boolean);
  return fields.length > 0 ? [link || "#v=1", ...fields].join("&") : link;
}

/** Writes that link into an address, where what comes with the page is named before the `#`. */
export function addressWith(base: URL | string, link: string, open: Taught): URL {
  const { lesson, challenge } = open;
  const nameOf = (source?: Source | null): string | null =>
    source && "name" in source ? source.name : null;
  const named = nameOf(lesson?.source);
  const options = {
    challenge: nameOf(challenge),
    lesson: named,
    step: named && lesson && String(lesson.index + 1),
  };
  const address = new URL(base);
  let hash = linkWith(link, open);
  for (const [key, value] of Object.entries(options)) {
    if (value !== null) hash = hash.replace(new RegExp(`&${key}=[^&]*`), "");
    if (value === address.searchParams.get(key)) continue;
    if (value === null) address.searchParams.delete(key);
    else address.searchParams.set(key, value);
  }
  address.hash = link || hash !== "#v=1" ? hash : "";
  return address;
}

/** What a link opens, beside what the options before its `#` name. Rejects if it cannot be unpacked. */
export async function openIn(link: string, search = ""): Promise<Open> {
  const [fields, options] = [new URLSearchParams(link.slice(1)), new URLSearchParams(search)];
  const home = (key: string): URLSearchParams => (fields.has(key) ? fields : options);
  const read = async (key: string): Promise<Source | null> => {
    const value = home(key).get(key);
    if (value === null) return null;
    if (home(key) === options || /^[a-z]/i.test(value)) return { name: value };
    if (link.length > LONGEST_LINK && !cargo)
      throw new Error(`The link has ${link.length} bytes, and the limit is ${LONGEST_LINK}.`);
    await loaded();
    try {
      return { text: unpackFile(value) };
    } catch (fault) {
      throw new Error(`The ${key} in this link cannot open: ${messageOf(fault)}.`);
    }
  };
  const [source, challenge] = [await read("lesson"), await read("challenge")];
  if (!source && (fields.has("step") || fields.has("told")))
    throw new Error("This link is cut short before its lesson: ask for the whole link again.");
  const index = Number(home("lesson").get("step") ?? 1) - 1;
  const phase = PHASES.find((it) => it === fields.get("told"));
  return { ...NOTHING, challenge, lesson: source && { source, index, told: null, phase } };
}
