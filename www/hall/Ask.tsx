// The dialog for a question that is typed on the spot.

import type { JSX, TargetedSubmitEvent } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { useCell } from "../common/cell.ts";
import { Dialog } from "../common/Dialog.tsx";
import { Refusal } from "../common/Refusal.tsx";
import type { DialogProps } from "../layout/parts.ts";
import { Lecturer } from "./lecturer.ts";
import { member } from "./member.ts";

export function Ask({ player, onClose }: DialogProps): JSX.Element {
  const own = useCell(member);
  const [refusal, setRefusal] = useState<string | null>(null);
  const [first, isBusy] = [useRef<HTMLInputElement>(null), useRef(false)];
  useEffect(() => first.current?.focus(), []);
  const ask = async (event: TargetedSubmitEvent<HTMLFormElement>): Promise<void> => {
    event.preventDefault();
    if (isBusy.current || !(own instanceof Lecturer)) return;
    const form = new FormData(event.currentTarget);
    const lines = String(form.get("options")).split("\n");
    const options = lines.map((it) => it.trim()).filter(Boolean);
    isBusy.current = true;
    player.play(false);
    if (await own.order({ ask: { text: String(form.get("text")), options, topic: "" } })) onClose();
    else setRefusal(own.refusal.value);
    [isBusy.current, own.refusal.value] = [false, null];
  };
  return (
    <Dialog
      kind="room"
      title="Ask"
      about="The clock stops, and a vote opens on every phone."
      onClose={onClose}
    >
      <form onSubmit={ask}>
        <Refusal text={refusal} />
        <label>
          Question
          <input ref={first} type="text" name="text" autocomplete="off" required />
        </label>
        <label>
          Options, one on each line
          <textarea name="options" rows={4} defaultValue={"Yes\nNo"} />
        </label>
        <button type="submit" class="primary">
          Open the vote
        </button>
      </form>
    </Dialog>
  );
}
