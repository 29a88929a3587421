import type { JSX } from "preact";
import { useCell } from "../common/cell.ts";
import { Select } from "../common/Select.tsx";
import type { Parts } from "../layout/parts.ts";
import { TOOLS, type Tool, tool } from "./hand.ts";

export function Hand({ run }: Pick<Parts, "run">): JSX.Element | null {
  const [view, chosen] = [useCell(run.readout)?.view, useCell(tool)];
  if (view !== "protocol") return null;
  return (
    <div class="hand">
      <label for="hand">Each click</label>
      <Select
        id="hand"
        value={chosen}
        choices={Object.entries(TOOLS).map(([name, label]) => ({ name, label }))}
        onChoose={(name) => {
          tool.value = name as Tool;
        }}
      />
    </div>
  );
}
