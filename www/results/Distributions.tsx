// The distributions behind the run.

import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { useCell } from "../common/cell.ts";
import { Dialog } from "../common/Dialog.tsx";
import { SidePicker } from "../compare/Compare.tsx";
import type { Figure } from "../engine/types.ts";
import type { Parts } from "../layout/parts.ts";
import { FigureCard } from "./FigureCard.tsx";
import { RunFigures } from "./RunFigures.tsx";
import { watched } from "./watched.ts";

type Props = Pick<Parts, "run" | "player" | "theme"> & { onClose: () => void };

export function Distributions({ run, player, theme, onClose }: Props): JSX.Element {
  const [setup, figures] = [useCell(run.setup), useCell(run.figures)];
  useCell(run.readout);
  const [{ side }, shown] = [player.view, useCell(watched)];
  const first = shown && "figure" in shown ? shown.figure : "";
  const rank = ({ title }: Figure): number => Number(title !== first);
  useLayoutEffect(() => run.askFigures(side), [run, setup, side]);
  return (
    <Dialog
      kind="distributions"
      title="Distributions"
      about={`${(side > 0 && setup?.comparison?.network?.[0]) || setup?.network}, over the whole run`}
      onClose={onClose}
    >
      {!first && <RunFigures run={run} />}
      <SidePicker run={run} player={player} />
      {!figures && <p>Working out the run…</p>}
      <div class="figures">
        {figures
          ?.toSorted((a, b) => rank(a) - rank(b))
          .map((figure) => (
            <FigureCard key={figure.title} figure={figure} theme={theme} />
          ))}
      </div>
      {first && <RunFigures run={run} />}
    </Dialog>
  );
}
