// Each dialog by its name, with what it needs of other features.

import type { JSX } from "preact";
import { useCell } from "../common/cell.ts";
import { ExperimentsDialog } from "../experiments/ExperimentsDialog.tsx";
import { Ask } from "../hall/Ask.tsx";
import { Room } from "../hall/Room.tsx";
import type { DialogName } from "../layout/layout.ts";
import type { DialogProps } from "../layout/parts.ts";
import { Lessons } from "../lessons/Lessons.tsx";
import { PapersDialog } from "../papers/PapersDialog.tsx";
import { Score } from "../policy/Score.tsx";
import { Distributions } from "../results/Distributions.tsx";
import { Share } from "../share/Share.tsx";
import { SketchText } from "../sketch/SketchText.tsx";
import { Slides } from "../slides/Slides.tsx";
import { Tables } from "../stage/Tables.tsx";
import { Reading } from "../traces/Reading.tsx";
import type { View } from "./batches.ts";
import { Drafts } from "./Drafts.tsx";
import { openFile } from "./files.ts";
import { Help } from "./Help.tsx";
import type { AllParts } from "./Page.tsx";

/** One component for both, so that the dialog and its focus stay as the mode changes. */
function Experiments({ batches, desk, onClose }: AllParts & DialogProps): JSX.Element {
  return (
    <ExperimentsDialog
      experiments={batches.experiments}
      explorer={batches.explorer}
      drafts={desk.store.all("policy").map(({ text }) => text)}
      mode={useCell(batches.view) === "Explore" ? "Explore" : "Experiments"}
      onMode={(mode) => batches.show(mode)}
      onClose={onClose}
    />
  );
}

export const BODIES: Record<DialogName | View, (parts: AllParts & DialogProps) => JSX.Element> = {
  Lessons: (parts) => <Lessons {...parts} openFile={(file) => openFile(file, parts)} />,
  Experiments,
  Explore: Experiments,
  Papers: ({ batches, ...parts }) => (
    <PapersDialog
      {...parts}
      papers={batches.papers}
      onWatch={(link, figure) => batches.watch(link, figure)}
    />
  ),
  Distributions,
  Table: Tables,
  Share: (parts) => <Share {...parts} link={parts.batches.link ?? parts.run.link.value} />,
  Room,
  Ask,
  "For slides": Slides,
  "As text": SketchText,
  Reading,
  Score: (parts) => <Score {...parts} homework={parts.batches.homework} />,
  Drafts,
  Help,
};
