// The ways of looking at a scenario that open over the stage.

import type { JSX } from "preact";
import { useCell } from "../common/cell.ts";
import { Icon, type IconName } from "../common/Icon.tsx";
import { isLoading } from "../engine/program.ts";
import { ExperimentsDialog } from "../experiments/ExperimentsDialog.tsx";
import { Lessons } from "../lessons/Lessons.tsx";
import { PapersDialog } from "../papers/PapersDialog.tsx";
import { Score } from "../policy/Score.tsx";
import { Distributions } from "../results/Distributions.tsx";
import { Share } from "../share/Share.tsx";
import { SketchText } from "../sketch/SketchText.tsx";
import { Slides } from "../slides/Slides.tsx";
import { Tables } from "../stage/Tables.tsx";
import { Reading } from "../traces/Reading.tsx";
import { Help } from "./Help.tsx";
import type { AllParts } from "./Page.tsx";

export type DialogProps = AllParts & { onClose: () => void };

const DIALOGS = {
  Lessons: { icon: "book", help: "Guided tours, and your own", Body: Lessons },
  Experiments: {
    icon: "flask",
    help: "Many runs, with confidence intervals",
    Body: ExperimentsDialog,
  },
  Papers: { icon: "paper", help: "The published results, put to the test", Body: PapersDialog },
  Distributions: { icon: "bars", help: "The distributions behind the run", Body: Distributions },
  Table: { icon: "table", help: "The stage and the charts as tables", Body: Tables },
  Share: { icon: "link", help: "A link, a QR code, an embedding or a file", Body: Share },
  "For slides": { icon: "film", help: "Pictures, a GIF or a video of the stage", Body: Slides },
  "As text": { icon: "paper", help: "The sketch in TOML", Body: SketchText },
  Reading: { icon: "file", help: "How the trace is read", Body: Reading },
  Score: { icon: "check", help: "Marks the policy against the challenge", Body: Score },
  Help: { icon: "help", help: "Keys and glossary", Body: Help },
} satisfies Record<
  string,
  { icon: IconName; help: string; Body: (props: DialogProps) => JSX.Element }
>;

type ButtonProps = Pick<AllParts, "batches" | "layout"> & {
  name: keyof typeof DIALOGS;
  plain?: boolean;
};

/** A plain one is its icon alone. */
export function DialogButton({ name, plain, batches, layout }: ButtonProps): JSX.Element {
  const open = (): void => {
    if (name === "Experiments" || name === "Papers" || name === "Distributions") batches.show(name);
    else layout.sheet.value = name;
  };
  return (
    <button
      type="button"
      class={plain ? "plain" : undefined}
      title={DIALOGS[name].help}
      onClick={open}
    >
      <Icon name={DIALOGS[name].icon} />
      <span class={plain ? "unseen" : undefined}>{name}</span>
    </button>
  );
}

export function OpenDialog(parts: AllParts): JSX.Element | null {
  const { batches, layout } = parts;
  const [view, sheet] = [useCell(batches.view), useCell(layout.sheet)];
  const name = view ?? sheet;
  if (useCell(isLoading) || !name) return null;
  const { Body } = DIALOGS[name];
  const close = (): void => {
    layout.sheet.value = null;
    batches.show(null);
  };
  return <Body {...parts} onClose={close} />;
}
