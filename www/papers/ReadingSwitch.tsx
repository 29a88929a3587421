import type { JSX } from "preact";
import { useCell } from "../common/cell.ts";
import type { Parts } from "../layout/parts.ts";

export const READINGS = { equal: "With equal powers", paper: "As the paper says" };

/** Says which reading a paper's scene follows, and offers the other. */
export function ReadingSwitch({ run, editor }: Pick<Parts, "run" | "editor">): JSX.Element | null {
  const asWritten = useCell(run.setup)?.as_written ?? null;
  if (asWritten === null) return null;
  return (
    <button
      type="button"
      class="reading-switch plain"
      title="The paper gives its baselines fewer powers than its own scheme, or counts differently. Papers, under More, lists each difference."
      onClick={() =>
        editor.apply({ kind: "type", key: "reading", text: asWritten ? "equal" : "paper" })
      }
    >
      <strong>{asWritten ? READINGS.paper : READINGS.equal}</strong>{" "}
      <u>{asWritten ? "Use equal powers" : "Follow the paper"}</u>
    </button>
  );
}
