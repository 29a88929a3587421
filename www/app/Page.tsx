import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { useCell } from "../common/cell.ts";
import { Meaning } from "../common/Glossed.tsx";
import type { Desk } from "../drafts/desk.ts";
import { hasFirst } from "../engine/program.ts";
import { Side } from "../inspector/Inspector.tsx";
import type { Parts } from "../layout/parts.ts";
import type { Tutor } from "../lessons/tutor.ts";
import { isOfSettings } from "../policy/homework.ts";
import type { Workshop } from "../policy/workshop.ts";
import { PresentedSliders } from "../present/Present.tsx";
import { Charts } from "../results/Charts.tsx";
import { Headlines } from "../results/Headlines.tsx";
import { EmbeddedControls } from "../share/Embedded.tsx";
import { drop, tap } from "../sketch/chalk.ts";
import { Controls } from "../sliders/Controls.tsx";
import { Stage } from "../stage/Stage.tsx";
import { Announcer } from "../stage/Tables.tsx";
import { ViewTabs } from "../stage/ViewTabs.tsx";
import { Transport } from "../timeline/Transport.tsx";
import { TraceRequest } from "../traces/Trace.tsx";
import { Alert } from "./Alert.tsx";
import type { Batches } from "./batches.ts";
import { OpenDialog } from "./Dialogs.tsx";
import { DropZone } from "./DropZone.tsx";
import { openOrRefuse } from "./files.ts";
import { Header } from "./Header.tsx";
import { bindKeys } from "./keys.ts";
import { later } from "./loading.ts";
import { Results } from "./Results.tsx";
import { SlowRun } from "./SlowRun.tsx";

export type AllParts = Parts & {
  batches: Batches;
  tutor: Tutor;
  workshop: Workshop;
  desk: Desk;
};

export function Page(given: AllParts): JSX.Element {
  const [parts] = useState(given);
  const { run, player, editor, theme, layout, batches, tutor } = parts;
  const isAwake = useCell(hasFirst);
  useEffect(() => (isAwake ? bindKeys(parts) : undefined), [parts, isAwake]);
  const [presenting, place] = [useCell(layout.presenting), useCell(tutor.place)];
  const [{ embedded }, writing] = [layout, useCell(editor.writing)];
  // A lesson's step brings along the part that it points at.
  const pointed = place?.lesson.steps[place.index]?.highlight;
  const isAskedFor = (part: string): boolean => pointed === part || !!embedded?.includes(part);
  useEffect(() => {
    if (pointed !== "charts" && pointed !== "recent") return;
    layout.chart.value ??= 0;
    layout.recent.value = pointed === "recent";
    return () => {
      [layout.chart.value, layout.recent.value] = [null, false];
    };
  }, [layout, pointed]);
  const { Card, Strip, Board, PolicyPanel, SettingsPanel } = useCell(later) ?? {};
  const { homework } = batches;
  const isSetting = isOfSettings(useCell(homework.challenge));
  const openFile = (file: File): Promise<void> => openOrRefuse([file], parts);
  const Sliders = embedded ? EmbeddedControls : presenting ? PresentedSliders : Controls;
  // A lesson's task may need the inspector.
  const isBare = (embedded || presenting) && !place;
  const opens = isAskedFor("inspector") ? "always" : isBare ? "never" : "picked";
  const hasCharts = embedded && (isAskedFor("charts") || pointed === "recent");
  const hasResults = !hasCharts && !embedded?.includes("no-results");
  const hasTimeline = !embedded || isAskedFor("timeline");
  return (
    <>
      {!embedded && (
        <Header {...parts}>
          <ViewTabs run={run} player={player} />
        </Header>
      )}
      {Strip && <Strip {...parts} />}
      <main>
        {embedded && <h1 class="unseen">Driftcache</h1>}
        {Card && <Card {...parts} />}
        {Board && <Board {...parts} />}
        {PolicyPanel && writing && <PolicyPanel {...{ ...parts, homework, openFile }} />}
        <Stage {...parts} tap={tap} drop={drop} />
        {(hasTimeline || hasResults) && (
          <section class="bar" aria-label="Time and results">
            {hasTimeline && <Transport run={run} player={player} />}
            {hasResults && <Headlines run={run} layout={layout} />}
          </section>
        )}
        {hasCharts && <Charts run={run} theme={theme} recent={pointed === "recent"} />}
        {hasResults && <Results {...parts} />}
        <Side parts={parts} opens={opens}>
          {SettingsPanel && isSetting ? (
            <SettingsPanel {...{ ...parts, homework, openFile }} />
          ) : (
            <Sliders {...parts} curves={batches.curves} />
          )}
        </Side>
        <Announcer run={run} player={player} />
        <Meaning />
        <SlowRun run={run} editor={editor} />
        <Alert run={run} editor={editor} layout={layout} />
      </main>
      <OpenDialog {...parts} />
      <TraceRequest editor={editor} />
      {isAwake && <DropZone parts={parts} />}
    </>
  );
}
