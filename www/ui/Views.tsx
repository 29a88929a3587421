// The header's ways of looking at a scenario.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useCell } from "../cell.ts";
import { Icon, type IconName } from "./Icon.tsx";
import { NetworkPanel } from "./Network.tsx";
import type { Parts } from "./Page.tsx";

interface Panel {
  label: string;
  icon: IconName;
  help: string;
  Body: (props: Parts & { onClose: () => void }) => JSX.Element;
}

/** Each has a button, and opens over the stage. */
const PANELS: Panel[] = [
  { label: "Network", icon: "bars", help: "The distributions behind the run", Body: NetworkPanel },
];

export function Views(parts: Parts): JSX.Element {
  const [open, setOpen] = useState<Panel | null>(null);
  const comparing = Boolean(useCell(parts.run.setup)?.comparison);
  return (
    <>
      <nav aria-label="Views">
        <button
          type="button"
          title={comparing ? "Back to one run" : "Two runs side by side"}
          aria-pressed={comparing}
          onClick={() => parts.editor.apply({ kind: "compare", on: !comparing })}
        >
          <Icon name="sides" />
          <span>Compare</span>
        </button>
        {PANELS.map((panel) => (
          <button key={panel.label} type="button" title={panel.help} onClick={() => setOpen(panel)}>
            <Icon name={panel.icon} />
            <span>{panel.label}</span>
          </button>
        ))}
      </nav>
      {open && <open.Body {...parts} onClose={() => setOpen(null)} />}
    </>
  );
}
