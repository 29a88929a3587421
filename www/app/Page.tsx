import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { useCell } from "../common/cell.ts";
import { Glossed, Meaning } from "../common/Glossed.tsx";
import { Icon } from "../common/Icon.tsx";
import { Badge } from "../compare/Compare.tsx";
import type { Editor } from "../engine/editor.ts";
import type { Run } from "../engine/run.ts";
import type { Batches } from "../experiments/batches.ts";
import { Inspector } from "../inspector/Inspector.tsx";
import { LessonCard } from "../lessons/LessonCard.tsx";
import type { Tutor } from "../lessons/tutor.ts";
import { Charts } from "../results/Charts.tsx";
import { Podium } from "../share/Embedded.tsx";
import { Controls } from "../sliders/Controls.tsx";
import { Key } from "../stage/Legend.tsx";
import { Stages } from "../stage/Stage.tsx";
import { Announcer } from "../stage/Tables.tsx";
import type { Player } from "../timeline/player.ts";
import { Transport } from "../timeline/Transport.tsx";
import { DropZone, TraceRequest } from "../traces/Trace.tsx";
import { OpenDialog } from "./Dialogs.tsx";
import { Header } from "./Header.tsx";
import { bindKeys } from "./keys.ts";
import type { Layout } from "./layout.ts";
import type { Theme } from "./theme.ts";

export interface Parts {
  run: Run;
  player: Player;
  editor: Editor;
  theme: Theme;
}

export type AllParts = Parts & { batches: Batches; layout: Layout; tutor: Tutor };

export function Page(given: AllParts): JSX.Element {
  const [parts] = useState(given);
  const { run, player, editor, theme, layout, tutor } = parts;
  useEffect(() => bindKeys(parts), [parts]);
  const [presenting, place] = [useCell(layout.presenting), useCell(tutor.place)];
  const isWhole = !presenting && !layout.embedded;
  // A lesson's step brings along the part that it points at.
  const pointed = place?.lesson.steps[place.index]?.highlight;
  const has = (part: string): boolean =>
    isWhole || pointed === part || (layout.embedded ?? ["timeline"]).includes(part);
  return (
    <>
      {isWhole && <Header {...parts} />}
      <main class={isWhole ? undefined : "bare"}>
        {!isWhole && <h1 class="unseen">Driftcache</h1>}
        <LessonCard tutor={tutor} layout={layout} />
        <section class="theatre card" aria-label="Simulation">
          <Caption run={run} />
          <Stages {...parts} isWhole={isWhole} />
          <Key run={run} player={player} />
          {has("timeline") && <Transport run={run} player={player} />}
          <Progress run={run} player={player} editor={editor} />
        </section>
        {isWhole ? <Controls {...parts} /> : <Podium {...parts} />}
        {has("charts") && <Charts run={run} theme={theme} />}
        {has("inspector") && <Inspector {...parts} />}
        <Announcer run={run} player={player} />
        <Meaning />
        <Alert run={run} editor={editor} layout={layout} />
      </main>
      <OpenDialog {...parts} />
      <TraceRequest editor={editor} />
      <DropZone editor={editor} />
    </>
  );
}

function Caption({ run }: Pick<Parts, "run">): JSX.Element {
  const caption = useCell(run.readout)?.inspection.caption ?? "Working out the run…";
  const [sides, readout] = [useCell(run.sides), run.readout.value];
  return (
    <p class="caption">
      {sides.length > 1 && <Badge side={readout === sides[1] ? 1 : 0} />}
      <span>
        <Glossed text={caption} />
      </span>
    </p>
  );
}

function Progress({ run, player, editor }: Omit<Parts, "theme">): JSX.Element | null {
  const share = useCell(run.progress);
  const busy = [useCell(editor.busy), useCell(player.behind), share < 1].includes(true);
  if (useCell(run.fault)) return null;
  return busy ? (
    <progress aria-label="Computing the run" {...(share < 1 && { value: share })} />
  ) : null;
}

function Alert({
  run,
  editor,
  layout,
}: Pick<AllParts, "run" | "editor" | "layout">): JSX.Element | null {
  const fault = useCell(run.fault);
  const refusal = useCell(editor.refusal);
  const [wanted, sheet, refused] = [
    useCell(editor.wanted),
    useCell(layout.sheet),
    useCell(editor.refused),
  ];
  const inDialog = wanted !== null || sheet === "Reading";
  const hasOptions = run.setup.value?.groups.some(({ title }) => title === "Reading a trace");
  const choose = (): void => {
    layout.sheet.value = "Reading";
  };
  if (fault) {
    return (
      <div class="alert" role="alert">
        <Icon name="warning" />
        <p>The simulation stopped ({fault}). The address still holds the scenario.</p>
        <button type="button" onClick={() => editor.recover()}>
          Start it again
        </button>
      </div>
    );
  }
  if (!refusal || inDialog) return null;
  const dismiss = (): void => {
    [editor.refusal.value, editor.refused.value] = [null, null];
  };
  return (
    <div class="alert" role="alert">
      <Icon name="warning" />
      <p>{refusal}</p>
      {refused && hasOptions && (
        <button type="button" onClick={choose}>
          Choose how to read it
        </button>
      )}
      <button type="button" class="plain" aria-label="Dismiss" onClick={dismiss}>
        <Icon name="close" />
      </button>
    </div>
  );
}
