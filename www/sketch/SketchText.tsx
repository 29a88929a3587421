// A sketch as the TOML that the command line runs, to read, to change or to mend.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useCell } from "../common/cell.ts";
import { Dialog } from "../common/Dialog.tsx";
import { save } from "../common/files.ts";
import { Icon } from "../common/Icon.tsx";
import { Refusal } from "../common/Refusal.tsx";
import type { Desk } from "../drafts/desk.ts";
import { messageOf } from "../engine/messages.ts";
import type { DialogProps } from "../layout/parts.ts";
import { linkOf, tomlOf } from "./toml.ts";

export function SketchText({
  run,
  editor,
  desk,
  onClose,
}: DialogProps & { desk: Desk }): JSX.Element {
  const { store, undo } = desk;
  const [broken] = useState(editor.broken.value);
  const spelled = useCell(run.setup)?.spelled ?? null;
  const of = broken?.link ?? spelled ?? "";
  // Text that was typed and not run is a draft, so closing the dialog loses nothing.
  const [text, setText] = useState(
    () => store.all("toml").find((it) => it.of === of)?.text ?? tomlOf(of),
  );
  const [fault, setFault] = useState(broken?.message ?? null);
  const type = (next: string): void => {
    undo.proceed("typing the sketch's text");
    undo.revise(text, { kind: "toml", of, text: next === tomlOf(of) ? "" : next });
    setText(next);
  };
  const discard = (): void => {
    undo.begin("discarding the sketch's text");
    undo.revise(text, { kind: "toml", of, text: "" });
    setText(tomlOf(of));
    setFault(null);
  };
  const apply = async (): Promise<void> => {
    try {
      if (!(await editor.apply({ kind: "link", link: linkOf(text) })))
        return setFault(editor.refusal.value ?? "it names a trace, which a sketch does not need");
      const link = run.setup.value?.spelled;
      undo.revise(text, { kind: "toml", of, text: "" });
      if (link) undo.revise(broken ? null : spelled, { kind: "sketch", text: link });
      onClose();
    } catch (fault) {
      setFault(messageOf(fault));
    }
  };
  const close = (): void => {
    if (!broken) editor.dismiss();
    else editor.broken.value = broken;
    onClose();
  };
  return (
    <Dialog
      kind="sheet sketch-text"
      title="The sketch as text"
      about="Change it here, or save it for driftcache run. Places go from 0 to 100."
      onClose={close}
    >
      <Refusal text={fault} />
      <textarea
        aria-label="The sketch in TOML"
        spellcheck={false}
        value={text}
        onInput={({ currentTarget }) => type(currentTarget.value)}
      />
      <p>
        <code>node:NAME:X:Y</code>, <code>edge:A:B:EVERY</code>, <code>meet:A:B:TIME</code>,{" "}
        <code>item:SOURCE:SIZE:RANK</code>, <code>length:TIME</code>
      </p>
      <div class="line">
        <button type="button" class="primary" onClick={apply}>
          Run it
        </button>
        <button type="button" onClick={() => save("sketch.toml", new Blob([text]))}>
          <Icon name="save" />
          Save it
        </button>
        {text !== tomlOf(of) && (
          <button type="button" onClick={discard}>
            Discard the changes
          </button>
        )}
      </div>
    </Dialog>
  );
}
