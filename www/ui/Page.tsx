import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { useCell } from "../cell.ts";
import type { Editor } from "../editor.ts";
import type { Evidence } from "../evidence/index.ts";
import { bindKeys } from "../keys.ts";
import type { Tutor } from "../lessons/tutor.ts";
import type { Player } from "../player.ts";
import type { Room } from "../room.ts";
import type { Run } from "../run.ts";
import type { Theme } from "../theme.ts";
import { Charts } from "./Charts.tsx";
import { Badge } from "./Compare.tsx";
import { Controls } from "./Controls.tsx";
import { Glossed, Meaning } from "./Glossary.tsx";
import { Header } from "./Header.tsx";
import { Icon } from "./Icon.tsx";
import { Inspector } from "./Inspector.tsx";
import { Key } from "./Key.tsx";
import { LessonCard } from "./Lesson.tsx";
import { Podium } from "./Podium.tsx";
import { Stages } from "./Stage.tsx";
import { Speaker } from "./Tables.tsx";
import { DropZone, TraceRequest } from "./Trace.tsx";
import { Transport } from "./Transport.tsx";
import { OpenView } from "./Views.tsx";

export interface Parts {
  run: Run;
  player: Player;
  editor: Editor;
  theme: Theme;
}

export type AllParts = Parts & { evidence: Evidence; room: Room; tutor: Tutor };

export function Page(given: AllParts): JSX.Element {
  const [parts] = useState(given);
  const { run, player, editor, theme, room, tutor } = parts;
  useEffect(() => bindKeys(parts), [parts]);
  const [presenting, place] = [useCell(room.presenting), useCell(tutor.place)];
  const isWhole = !presenting && !room.embedded;
  // A lesson's step brings along the part that it points at.
  const pointed = place?.lesson.steps[place.index]?.highlight;
  const has = (part: string): boolean =>
    isWhole || pointed === part || (room.embedded ?? ["timeline"]).includes(part);
  return (
    <>
      {isWhole && <Header {...parts} />}
      <main class={isWhole ? undefined : "bare"}>
        {!isWhole && <h1 class="unseen">Driftcache</h1>}
        <LessonCard tutor={tutor} room={room} />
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
        <Speaker run={run} player={player} />
        <Meaning />
        <Alert run={run} editor={editor} room={room} />
      </main>
      <OpenView {...parts} />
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
  room,
}: Pick<AllParts, "run" | "editor" | "room">): JSX.Element | null {
  const fault = useCell(run.fault);
  const refusal = useCell(editor.refusal);
  const [wanted, sheet, refused] = [
    useCell(editor.wanted),
    useCell(room.sheet),
    useCell(editor.refused),
  ];
  const inDialog = wanted !== null || sheet === "Reading";
  const hasOptions = run.setup.value?.groups.some(({ title }) => title === "Reading a trace");
  const choose = (): void => {
    room.sheet.value = "Reading";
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
