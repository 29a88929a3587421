// The header's ways of looking at a scenario.

import type { JSX } from "preact";
import { useCell } from "../cell.ts";
import type { View } from "../evidence/index.ts";
import { ExperimentsView } from "./Experiments.tsx";
import { Icon, type IconName } from "./Icon.tsx";
import { NetworkPanel } from "./Network.tsx";
import type { AllParts } from "./Page.tsx";
import { PapersView } from "./Papers.tsx";

export type PanelProps = AllParts & { onClose: () => void };

interface Panel {
  label: View;
  icon: IconName;
  help: string;
  Body: (props: PanelProps) => JSX.Element;
}

/** Each has a button, and opens over the stage. */
const PANELS: Panel[] = [
  { label: "Network", icon: "bars", help: "The distributions behind the run", Body: NetworkPanel },
  {
    label: "Experiments",
    icon: "flask",
    help: "Many runs, with confidence intervals",
    Body: ExperimentsView,
  },
  {
    label: "Papers",
    icon: "paper",
    help: "The published results, put to the test",
    Body: PapersView,
  },
];

export function Views(parts: AllParts): JSX.Element {
  const { evidence } = parts;
  const view = useCell(evidence.view);
  const open = PANELS.find(({ label }) => label === view);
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
          <button
            key={panel.label}
            type="button"
            title={panel.help}
            onClick={() => evidence.show(panel.label)}
          >
            <Icon name={panel.icon} />
            <span>{panel.label}</span>
          </button>
        ))}
      </nav>
      {open && <open.Body {...parts} onClose={() => evidence.show(null)} />}
    </>
  );
}
