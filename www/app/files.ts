// Opens a user's file as what it is, whichever way it came.

import { Cell } from "../common/cell.ts";
import { messageOf } from "../engine/messages.ts";
import { loaded } from "../engine/program.ts";
import { later } from "./loading.ts";
import type { AllParts } from "./Page.tsx";

/** Of any file but a trace. */
const LARGEST = 1e6;
const HEAD_BYTES = 64_000;

type Kind = "lesson" | "challenge" | "scenario" | "policy";

/** In this order, because a lesson may quote anything, and the next two may hold a policy. */
const SIGNS: [Kind, RegExp][] = [
  ["lesson", /^[ \t]*(\[\[ *steps *\]\]|steps *= *\[)/m],
  ["challenge", /^[ \t]*(goal|budget|brief) *= *["']/m],
  ["scenario", /^[ \t]*(preset|draw|policy) *= *["'[]/m],
  ["policy", /^[ \t]*fn +\w+ *\(/m],
];

/** Null for a trace, whose reader says what is wrong with anything else. */
async function kindOf(file: File): Promise<Kind | null> {
  if (/\.rhai$/i.test(file.name)) return "policy";
  const reading = file.slice(0, HEAD_BYTES).text();
  const head = await reading.catch(() => "");
  const [kind = null] = SIGNS.find(([, sign]) => sign.test(head)) ?? [];
  if (kind || !/\.toml$/i.test(file.name)) return kind;
  return /^title *=/m.test(head) ? "lesson" : "scenario";
}

export const isOpening = new Cell(false);

async function openAs(kind: Kind, file: File, parts: AllParts): Promise<void> {
  const { editor, workshop, tutor } = parts;
  if (file.size > LARGEST) throw new Error(`a ${kind} may have 1 MB, and this has more`);
  const [text] = await Promise.all([file.text(), loaded()]);
  if (!later.value)
    throw new Error("its editor could not be loaded. Reload the page to try again.");
  // Whatever was asked about an earlier file no longer stands.
  editor.dismiss();
  parts.batches.show(null);
  if (kind === "policy") workshop.load(`opening ${file.name}`, text);
  else if (kind === "challenge") workshop.take({ text });
  else if (kind === "lesson") tutor.go(later.value.lessonAt({ text }));
  else if (!(await editor.apply({ kind: "link", link: later.value.linkOf(text) })))
    if (editor.refusal.value) throw new Error(editor.refusal.value);
}

/** Resolves to why the file cannot open, if it cannot. A trace's reader speaks for itself. */
export async function openFile(file: File, parts: AllParts): Promise<string | null> {
  isOpening.value = true;
  try {
    const kind = await kindOf(file);
    if (kind) await openAs(kind, file, parts);
    else parts.editor.openTrace(file);
    // A dialog would hide what has opened.
    parts.layout.sheet.value = null;
    return null;
  } catch (fault) {
    return `${file.name}: ${messageOf(fault)}`;
  } finally {
    isOpening.value = false;
  }
}

/** As `openFile`, with the refusal in the page's alert. */
export async function openOrRefuse(files: File[], parts: AllParts): Promise<void> {
  const [file] = files;
  const tooMany = `${files.length} files were dropped: drop one at a time`;
  const refusal = files.length > 1 ? tooMany : file && (await openFile(file, parts));
  if (!refusal) return;
  parts.layout.sheet.value = null;
  parts.batches.show(null);
  [parts.editor.refused.value, parts.editor.asked.value] = [null, null];
  parts.editor.refusal.value = refusal;
}
