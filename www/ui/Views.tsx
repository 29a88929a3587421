// The ways of looking at a scenario that open over the stage.

import type { JSX } from "preact";
import { useCell } from "../cell.ts";
import { ExperimentsView } from "./Experiments.tsx";
import { Help } from "./Help.tsx";
import { Icon, type IconName } from "./Icon.tsx";
import { Lessons } from "./Lessons.tsx";
import { NetworkPanel } from "./Network.tsx";
import type { AllParts } from "./Page.tsx";
import { PapersView } from "./Papers.tsx";
import { Reading } from "./Reading.tsx";
import { Share } from "./Share.tsx";
import { Tables } from "./Tables.tsx";

export type PanelProps = AllParts & { onClose: () => void };

const PANELS = {
  Lessons: { icon: "book", help: "Guided tours, and your own", Body: Lessons },
  Experiments: {
    icon: "flask",
    help: "Many runs, with confidence intervals",
    Body: ExperimentsView,
  },
  Papers: { icon: "paper", help: "The published results, put to the test", Body: PapersView },
  Network: { icon: "bars", help: "Network: the distributions behind the run", Body: NetworkPanel },
  Table: { icon: "table", help: "The stage and the charts as tables", Body: Tables },
  Share: { icon: "link", help: "A link, a QR code, an embedding or a file", Body: Share },
  Reading: { icon: "file", help: "How the trace is read", Body: Reading },
  Help: { icon: "help", help: "Keys and glossary", Body: Help },
} satisfies Record<
  string,
  { icon: IconName; help: string; Body: (props: PanelProps) => JSX.Element }
>;

type ButtonProps = Pick<AllParts, "evidence" | "room"> & {
  name: keyof typeof PANELS;
  plain?: boolean;
};

/** A plain one is its icon alone. */
export function ViewButton({ name, plain, evidence, room }: ButtonProps): JSX.Element {
  const open = (): void => {
    if (name === "Experiments" || name === "Papers" || name === "Network") evidence.show(name);
    else room.sheet.value = name;
  };
  return (
    <button
      type="button"
      class={plain ? "plain" : undefined}
      title={PANELS[name].help}
      onClick={open}
    >
      <Icon name={PANELS[name].icon} />
      <span class={plain ? "unseen" : undefined}>{name}</span>
    </button>
  );
}

export function OpenView(parts: AllParts): JSX.Element | null {
  const { evidence, room } = parts;
  const [view, sheet] = [useCell(evidence.view), useCell(room.sheet)];
  const name = view ?? sheet;
  if (!name) return null;
  const { Body } = PANELS[name];
  const close = (): void => {
    room.sheet.value = null;
    evidence.show(null);
  };
  return <Body {...parts} onClose={close} />;
}
