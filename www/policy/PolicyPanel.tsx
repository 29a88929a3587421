// The panel beside the stage in which a policy is written.

import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { useCell } from "../common/cell.ts";
import { save } from "../common/files.ts";
import { IconButton } from "../common/Icon.tsx";
import { Refusal } from "../common/Refusal.tsx";
import { SIDES } from "../compare/Compare.tsx";
import { UndoButtons, Unsaved } from "../drafts/Buttons.tsx";
import type { Desk } from "../drafts/desk.ts";
import { scriptAddress } from "../engine/assets.ts";
import { messageOf } from "../engine/messages.ts";
import { policyWords } from "../generated/driftcache.js";
import { DialogButton } from "../layout/DialogButton.tsx";
import { Brief } from "./Brief.tsx";
import type { Code } from "./coding.ts";
import { ofCode } from "./homework.ts";
import { Starts, type StartsProps } from "./Starts.tsx";

const coding = (): Promise<typeof import("./coding.ts")> => import(scriptAddress("coding.js"));

type Props = StartsProps & { desk: Desk };

export function PolicyPanel(parts: Props): JSX.Element {
  const { run, editor, workshop, homework, desk } = parts;
  const [key, refusal, trouble] = [
    useCell(editor.writing),
    useCell(workshop.refusal),
    useCell(run.trouble),
  ];
  const [setup, isAhead] = [useCell(run.setup), useCell(workshop.isAhead)];
  const challenge = ofCode(useCell(homework.challenge));
  const fault = (refusal ?? (trouble?.is_fault ? trouble.words : null))?.replace(/^policy: /, "");
  const close = (): void => {
    editor.writing.value = null;
  };
  const side = key === "vs.policy" && setup?.comparison ? ` of side ${SIDES[1]}` : "";
  return (
    <section class="policy card" aria-label="Policy" aria-busy={isAhead}>
      <div class="actions">
        <h2>Policy{side}</h2>
        <Starts {...parts} />
        <UndoButtons undo={desk.undo} plain />
        <IconButton
          icon="save"
          label="Save the policy"
          onClick={() => save("policy.rhai", new Blob([workshop.draft.value]))}
        />
        <IconButton icon="close" label="Close the policy" onClick={close} />
      </div>
      <Unsaved store={desk.store} />
      {challenge && <Brief challenge={challenge} />}
      <Text {...parts} fault={fault ?? null} />
      <div class="outcome">
        {fault ? (
          <Refusal
            text={`${fault.replace(/^./, (first) => first.toUpperCase())}${refusal ? " (The stage keeps the run from before.)" : ""}`}
          />
        ) : (
          <Status {...parts} />
        )}
        {challenge && <DialogButton name="Score" host={parts.layout} />}
      </div>
    </section>
  );
}

function Text({ workshop, fault }: Props & { fault: string | null }): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const [[code, failure], setCode] = useState<[Code | null, string | null]>([null, null]);
  useEffect(() => {
    const opening = coding().then(({ openCode }) => {
      const type = (text: string): void => workshop.type(text);
      return box.current && openCode(box.current, workshop.draft.value, policyWords(), type);
    });
    opening.then(
      (code) => setCode([code, null]),
      (fault) => setCode([null, `The editor could not be loaded: ${messageOf(fault)}`]),
    );
    return () => void opening.then((code) => code?.close(), String);
  }, [workshop]);
  useEffect(() => {
    code?.write(workshop.draft.value);
    return workshop.draft.watch((text) => code?.write(text));
  }, [code, workshop]);
  useEffect(() => {
    const [, line, message = ""] = fault?.match(/line (\d+): (.*)/s) ?? [];
    code?.mark(line ? { line: Number(line), message } : null);
  }, [code, fault]);
  return (
    <div class="code" ref={box}>
      <Refusal text={failure} />
    </div>
  );
}

/** What the policy decides in this run, and the two numbers that it is judged by. */
function Status({ run, editor, workshop }: Props): JSX.Element {
  const [setup, sides] = [useCell(run.setup), useCell(run.sides)];
  const isB = editor.writing.value === "vs.policy";
  if (workshop.running === "none") {
    return (
      <p>
        This scene does not run the policy.{" "}
        <button type="button" onClick={() => workshop.runHere()}>
          Run it here
        </button>
      </p>
    );
  }
  const notes = setup?.notes.filter((note) => /policy|script/.test(note)) ?? [];
  const moved = sides[Number(isB)]?.metrics.find(([{ key }]) => key === "moved_mb")?.[1];
  return (
    <p>
      {notes.join(" ") || "Each change re-runs this moment. Pick a node to see its decisions."}{" "}
      <strong>Data moved so far: {moved}</strong>
    </p>
  );
}
