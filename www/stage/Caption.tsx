// The words above a picture: what it shows, or the step that is narrated, or what a slider did.

import type { JSX } from "preact";
import { useCell } from "../common/cell.ts";
import { Glossed } from "../common/Glossed.tsx";
import { hasFirst } from "../engine/program.ts";
import type { Readout, Statement, Verdicts } from "../engine/types.ts";
import type { Parts } from "../layout/parts.ts";

/** About so many letters fill a line on a projector. A third line would cover the picture. */
const LINE = 130;

export function Caption({
  run,
  player,
  side,
}: Pick<Parts, "run" | "player"> & { side: number }): JSX.Element {
  const [readout, stuck] = [useCell(run.sides)[side], useCell(player.stuck)];
  const verdicts = useCell(run.verdicts)[side];
  const wait = useCell(hasFirst) ? "Working out the run…" : "Loading the simulator…";
  return (
    <div class="caption" data-view={readout?.view}>
      {readout ? <Words readout={readout} verdicts={verdicts} side={side} /> : <p>{wait}</p>}
      {stuck && side === player.view.side && (
        <p class="stuck" role="status">
          There is no {stuck === "next" ? "later" : "earlier"} decision about this.
        </p>
      )}
    </div>
  );
}

/** Beside a slider's effect, only side B's difference or a missed p earns a line. */
export function remarkOf({ effect }: Readout, side: number, verdicts?: Verdicts): Statement | null {
  return ((!effect || side > 0 || verdicts?.is_short) && verdicts?.remark) || null;
}

/** What many runs say. */
function Verdict({ statement }: { statement: Statement | null | undefined }): JSX.Element | null {
  if (!statement) return null;
  const { words, detail, is_final } = statement;
  return (
    <span class={is_final ? "verdict" : "verdict pending"} title={detail || undefined}>
      {words}
    </span>
  );
}

function Words({
  readout,
  verdicts,
  side,
}: {
  readout: Readout;
  verdicts?: Verdicts;
  side: number;
}): JSX.Element {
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
  const statement = remarkOf(readout, side, verdicts);
  const remark = statement && (
    <small class={verdicts?.is_short ? "short" : undefined}>
      <Verdict statement={statement} />
    </small>
  );
  if (effect) {
    const hasRoom = (effect.sentence + (verdicts?.effect?.words ?? "")).length < LINE;
    const cause = hasRoom && effect.cause && (
      <small>
        <Glossed text={effect.cause} />
      </small>
    );
    return (
      <p class="effect">
        <strong>
          {effect.sentence}
          {verdicts?.effect && " "}
          <Verdict statement={verdicts?.effect} />
        </strong>
        {remark || cause}
      </p>
    );
  }
  return (
    <p>
      <span class="described">
        <Glossed text={inspection.caption} />
      </span>
      {remark}
    </p>
  );
}
