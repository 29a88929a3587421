import type { JSX } from "preact";
import type { AllParts } from "../app/Page.tsx";
import { useCell } from "../common/cell.ts";
import { IconButton } from "../common/Icon.tsx";
import { Badge } from "../compare/Compare.tsx";
import type { Readout, Row } from "../engine/types.ts";
import { LESSONS } from "../lessons/index.ts";
import { FigureCard } from "../results/Distributions.tsx";
import { itemStyle } from "../stage/Legend.tsx";
import type { Player } from "../timeline/player.ts";
import { Understood } from "../traces/Reading.tsx";
import { InterventionButtons, Interventions } from "./Interventions.tsx";
import { SequenceDiagram } from "./Sequence.tsx";
import { answerTo, Delay, Reasons, Why } from "./Why.tsx";

export function Inspector({ run, player, editor, theme, layout, tutor }: AllParts): JSX.Element {
  const [readout, sides] = [useCell(run.readout), useCell(run.sides)];
  const { notes = [], interventions = [] } = useCell(run.setup) ?? {};
  const isTaught = useCell(tutor.place) !== null;
  if (!readout) return <aside class="inspector" aria-label="Inspector" />;
  const { title, sections } = readout.inspection;
  // A model forgets a request at its deadline, and its decisions do not.
  const answered = (answerTo(readout)?.time ?? Infinity) <= readout.time;
  const subtitle = answered ? "answered" : readout.inspection.subtitle;
  const picked = readout.selected !== null || readout.request !== null;
  const { copy, item, node, request, side } = player.view;
  const shownNotes = notes.filter(
    (note) => !picked || interventions.some(([, text]) => note.includes(text)),
  );
  const listed = sections.map(({ title, rows }, place) => (
    <section key={place} class="listed">
      <h3>{title}</h3>
      {rows.map((row, place) => (
        <Line key={place} row={row} readout={readout} player={player} />
      ))}
    </section>
  ));
  // The key starts each new pick at the top.
  return (
    <aside key={`${node} ${request} ${copy}`} class="inspector" aria-label="Inspector">
      <div class="heading">
        <h2>
          {picked && sides.length > 1 && <Badge side={side} />}
          {title || "The run so far"}
        </h2>
        {picked && (
          <IconButton
            icon="close"
            label="Back to the whole run"
            onClick={() => player.select({})}
          />
        )}
        <p>{subtitle || (!picked && "Click a node, a copy or a message to ask why.")}</p>
      </div>
      {!picked && !isTaught && !run.setup.value?.trace && !layout.embedded && (
        <button
          type="button"
          class="invitation"
          onClick={() => tutor.open(LESSONS.get("paths") ?? "", "")}
        >
          New here? Take a lesson
        </button>
      )}
      {picked && <InterventionButtons run={run} player={player} editor={editor} />}
      {!copy && <Reasons readout={readout} />}
      {!copy &&
        readout.inspection.figures.map((figure) => (
          <FigureCard key={figure.title} figure={figure} theme={theme} />
        ))}
      {readout.inspection.sequence && <SequenceDiagram sequence={readout.inspection.sequence} />}
      {!picked && <Understood run={run} layout={layout} />}
      {shownNotes.length > 0 && <Notes notes={shownNotes} />}
      <Interventions run={run} player={player} editor={editor} />
      {!picked && <Metrics sides={sides} />}
      {copy && item !== null ? (
        <section>
          <h3>Its copy of item {item + 1}</h3>
          {sections[0]?.rows
            .filter((row) => row.item === item)
            .map((row) => (
              <Line key={row.label} row={row} readout={readout} player={player} />
            ))}
          <button type="button" class="follow" onClick={() => player.select({ node })}>
            Show the whole node
          </button>
        </section>
      ) : (
        listed.slice(0, 1)
      )}
      {!picked && <InterventionButtons run={run} player={player} editor={editor} />}
      {!copy &&
        listed.slice(1).map((section, place) => (
          <details key={sections[place + 1]?.title} class="fold">
            <summary>{sections[place + 1]?.title}</summary>
            {section}
          </details>
        ))}
      <Delay readout={readout} />
      {picked && <Why readout={readout} player={player} />}
    </aside>
  );
}

function Notes({ notes }: { notes: string[] }): JSX.Element {
  return (
    <ul class="notes" aria-label="Notes">
      {notes.map((note) => (
        <li key={note}>{note}</li>
      ))}
    </ul>
  );
}

function Metrics({ sides }: { sides: Readout[] }): JSX.Element {
  const paired = sides.length > 1;
  return (
    <section>
      <h3>Metrics so far</h3>
      {paired && (
        <div class="row paired">
          <span />
          {sides.map((_, side) => (
            <b key={side}>
              <Badge side={side} />
            </b>
          ))}
        </div>
      )}
      {sides[0]?.metrics.map(([{ key, label, help }], index) => (
        <div
          key={key}
          class={paired ? "row paired" : "row"}
          title={help}
          data-metric={key}
          hidden={!sides.some(({ metrics }) => metrics[index]?.[2])}
        >
          <span>{label}</span>
          {sides.map(({ metrics }, side) => (
            <b key={side}>{metrics[index]?.[1]}</b>
          ))}
        </div>
      ))}
    </section>
  );
}

function Line({
  row,
  readout,
  player,
}: {
  row: Row;
  readout: Readout;
  player: Player;
}): JSX.Element {
  const { label, value, detail, stale, item, node, request } = row;
  const content = (
    <>
      <span>
        {item !== null && (
          <i class={stale ? "swatch stale" : "swatch"} style={itemStyle(readout, item)} />
        )}
        {label}
      </span>
      <b>{value}</b>
      {detail && <small>{detail}</small>}
    </>
  );
  const pick = (): void => {
    const within = request === null && node === null ? player.view.node : node;
    if (request !== null) player.select({ request, item });
    else if (within === null) player.pick({ item });
    else player.select({ node: within, item });
  };
  if (item === null && node === null && request === null) return <div class="row">{content}</div>;
  return (
    <button type="button" class="row" onClick={pick}>
      {content}
    </button>
  );
}
