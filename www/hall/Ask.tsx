// The dialog for a question that is typed on the spot.

import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { useCell } from "../common/cell.ts";
import { Dialog } from "../common/Dialog.tsx";
import { Refusal } from "../common/Refusal.tsx";
import { jot, jotted } from "../drafts/jottings.ts";
import type { DialogProps } from "../layout/parts.ts";
import { Lecturer } from "./lecturer.ts";
import { member } from "./member.ts";

const BLANK = { text: "", options: "Yes\nNo" };

export function Ask({ player, onClose }: DialogProps): JSX.Element {
  const own = useCell(member);
  const [refusal, setRefusal] = useState<string | null>(null);
  const [first, isBusy] = [useRef<HTMLInputElement>(null), useRef(false)];
  const [typed, setTyped] = useState(() => jotted<typeof BLANK>("question") ?? BLANK);
  const type = (changes: Partial<typeof BLANK>): void => {
    jot("question", { ...typed, ...changes });
    setTyped({ ...typed, ...changes });
  };
  useEffect(() => first.current?.focus(), []);
  const ask = async (event: Event): Promise<void> => {
    event.preventDefault();
    if (isBusy.current || !(own instanceof Lecturer)) return;
    const lines = typed.options.split("\n");
    const options = lines.map((it) => it.trim()).filter(Boolean);
    isBusy.current = true;
    player.play(false);
    if (await own.order({ ask: { text: typed.text, options, topic: "" } })) {
      jot("question", null);
      onClose();
    } else setRefusal(own.refusal.value);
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
          <input
            ref={first}
            type="text"
            autocomplete="off"
            required
            value={typed.text}
            onInput={({ currentTarget }) => type({ text: currentTarget.value })}
          />
        </label>
        <label>
          Options, one on each line
          <textarea
            rows={4}
            value={typed.options}
            onInput={({ currentTarget }) => type({ options: currentTarget.value })}
          />
        </label>
        <button type="submit" class="primary">
          Open the vote
        </button>
      </form>
    </Dialog>
  );
}
