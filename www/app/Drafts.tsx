// The list of the policies, answers and sketches that the browser keeps.

import type { JSX } from "preact";
import { useCell } from "../common/cell.ts";
import { Dialog } from "../common/Dialog.tsx";
import { Icon } from "../common/Icon.tsx";
import { Remove, UndoLine, Unsaved } from "../drafts/Buttons.tsx";
import type { Stored } from "../drafts/store.ts";
import type { DialogProps } from "../layout/parts.ts";
import type { AllParts } from "./Page.tsx";

const WHEN = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });

function nodesIn(link: string): string {
  const strokes = new URLSearchParams(link.slice(1)).getAll("draw").map((it) => it.split(":"));
  const names = strokes.flatMap(([kind, name]) => (kind === "node" ? [name] : []));
  return names.length > 0 ? `Nodes ${names.join(", ")}` : "No nodes";
}

function describe({ kind, text, of }: Stored): [title: string, glimpse: string] {
  if (kind === "sketch") return ["Sketch", nodesIn(text)];
  if (kind === "toml") return ["Sketch as text, not yet run", nodesIn(of ?? "")];
  if (kind === "settings") return [`Settings for ${of}`, text];
  // Policies that began as one example differ in their code sooner than in their comments.
  return [of ? `Policy for ${of}` : "Policy", text.replace(/^\s*\/\/.*/gm, "").trim() || text];
}

export function Drafts({ desk, workshop, layout, onClose }: AllParts & DialogProps): JSX.Element {
  const { store, undo } = desk;
  useCell(store.changes);
  const drafts = store.all("policy", "settings", "sketch", "toml");
  const open = async (draft: Stored): Promise<void> => {
    onClose();
    if (draft.kind === "policy" || draft.kind === "settings") return workshop.reopen(draft);
    const fields = { drawing: true, writing: null, lesson: null };
    desk.go("opening the sketch", fields, draft.of ?? draft.text);
    await desk.restored.value?.opened;
    if (draft.kind === "toml") layout.sheet.value = "As text";
  };
  const row = (draft: Stored, index: number): JSX.Element => {
    const [title, glimpse] = describe(draft);
    const remove = (): void => {
      undo.begin("removing the draft");
      undo.write(draft.id, null);
    };
    return (
      <li key={index}>
        <button type="button" onClick={() => open(draft)}>
          <Icon name={draft.kind === "policy" ? "code" : "pen"} />
          <strong>{title}</strong>
          <small>{WHEN.format(draft.at)}</small>
          <span>{glimpse.slice(0, 200)}</span>
        </button>
        <Remove label={`Remove draft ${index + 1}`} onClick={remove} />
      </li>
    );
  };
  return (
    <Dialog
      kind="sheet drafts"
      title="Drafts"
      about="This browser keeps your policies, answers and sketches as you make them. Your own lesson is under Lessons."
      onClose={onClose}
    >
      <UndoLine undo={undo} />
      <Unsaved store={store} />
      {drafts.length > 0 ? <ul>{drafts.map(row)}</ul> : <p>There are none yet.</p>}
    </Dialog>
  );
}
