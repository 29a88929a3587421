// The words above a picture: what it shows, or the step that is narrated, or what a slider did.

import type { JSX } from "preact";
import { useCell } from "../common/cell.ts";
import { Glossed } from "../common/Glossed.tsx";
import { hasFirst } from "../engine/program.ts";
import type { Readout } from "../engine/types.ts";
import type { Parts } from "../layout/parts.ts";

export function Caption({
  run,
  player,
  side,
}: Pick<Parts, "run" | "player"> & { side: number }): JSX.Element {
  const [readout, stuck] = [useCell(run.sides)[side], useCell(player.stuck)];
  const wait = useCell(hasFirst) ? "Working out the run…" : "Loading the simulator…";
  return (
    <div class="caption">
      {readout ? <Words readout={readout} /> : <p>{wait}</p>}
      {stuck && side === player.view.side && (
        <p class="stuck" role="status">
          There is no {stuck === "next" ? "later" : "earlier"} decision about this.
        </p>
      )}
    </div>
  );
}

function Words({ readout }: { readout: Readout }): JSX.Element {
  const { narration, effect, inspection } = readout;
  if (narration) {
    const { headline, equation, source } = narration.explanation;
    return (
      <p class="narration">
        <strong>
          <time>{narration.clock}</time> {headline}
        </strong>
        <small>
          {equation} <cite>{source}</cite>
        </small>
      </p>
    );
  }
  if (effect) {
    return (
      <p class="effect">
        <strong>{effect.sentence}</strong>
        {effect.cause && (
          <small>
            <Glossed text={effect.cause} />
          </small>
        )}
      </p>
    );
  }
  return (
    <p>
      <Glossed text={inspection.caption} />
    </p>
  );
}
