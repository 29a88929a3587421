// The ways of looking at a scenario that open over the stage.

import type { JSX } from "preact";
import { useCell } from "../common/cell.ts";
import { Dialog } from "../common/Dialog.tsx";
import { Icon, type IconName } from "../common/Icon.tsx";
import { isLoading, type Later, later } from "../engine/program.ts";
import type { AllParts } from "./Page.tsx";

export type DialogProps = AllParts & { onClose: () => void };

const DIALOGS = {
  Lessons: { icon: "book", help: "Guided tours, and your own", body: "Lessons" },
  Experiments: {
    icon: "flask",
    help: "Many runs, with confidence intervals",
    body: "ExperimentsDialog",
  },
  Papers: { icon: "paper", help: "The published results, put to the test", body: "PapersDialog" },
  Distributions: { icon: "bars", help: "The distributions behind the run", body: "Distributions" },
  Table: { icon: "table", help: "The stage and the charts as tables", body: "Tables" },
  Share: { icon: "link", help: "A link, a QR code, an embedding or a file", body: "Share" },
  "For slides": { icon: "film", help: "Pictures, a GIF or a video of the stage", body: "Slides" },
  "As text": { icon: "paper", help: "The sketch in TOML", body: "SketchText" },
  Reading: { icon: "file", help: "How the trace is read", body: "Reading" },
  Score: { icon: "check", help: "Marks the policy against the challenge", body: "Score" },
  Drafts: { icon: "paper", help: "Your policies and sketches", body: "Drafts" },
  Help: { icon: "help", help: "Keys and glossary", body: "Help" },
} satisfies Record<string, { icon: IconName; help: string; body: keyof Later }>;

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
  const [isWaiting, bodies] = [useCell(isLoading), useCell(later)];
  if (!name) return null;
  const close = (): void => {
    layout.sheet.value = null;
    batches.show(null);
  };
  const Body = bodies?.[DIALOGS[name].body];
  if (Body && !isWaiting) return <Body {...parts} onClose={close} />;
  const about = isWaiting
    ? "This part of the page is still on its way."
    : "This part of the page could not be loaded. Reload the page to try again.";
  return <Dialog title={name} about={about} kind="waiting" onClose={close} />;
}
