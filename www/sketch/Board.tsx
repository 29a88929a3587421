// The whiteboard's panel: all that the stage can draw, and the rest, as forms.

import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { useCell } from "../common/cell.ts";
import { Icon, IconButton } from "../common/Icon.tsx";
import { UndoButtons, Unsaved } from "../drafts/Buttons.tsx";
import type { Desk } from "../drafts/desk.ts";
import type { NewAction } from "../engine/types.ts";
import { Interventions } from "../inspector/Interventions.tsx";
import type { Parts } from "../layout/parts.ts";
import { Entry, Names, StrokeList, useTried } from "./StrokeList.tsx";
import { draw, namesIn } from "./strokes.ts";

type Props = Parts & { strokes: string[][] };

export function Board(parts: Parts & { desk: Desk }): JSX.Element | null {
  const { run, player, editor, layout, desk } = parts;
  const [setup, drawing] = [useCell(run.setup), useCell(layout.drawing)];
  const card = useRef<HTMLElement>(null);
  // On a phone it opens under the stage, out of sight.
  useLayoutEffect(() => {
    if (layout.narrow.value) card.current?.scrollIntoView({ block: "start" });
  }, [layout, drawing]);
  if (!setup?.strokes || !drawing) return null;
  const { strokes } = setup;
  const spell = (): void => {
    // Or the dialog would be about a link that was refused since.
    editor.dismiss();
    layout.sheet.value = "As text";
  };
  const list = { strokes, editor, player };
  return (
    <section class="board card" aria-label="Whiteboard" ref={card}>
      <div class="actions">
        <h2>Whiteboard</h2>
        <UndoButtons undo={desk.undo} plain />
        <IconButton icon="close" label="Stop drawing" onClick={() => layout.draw(false)} />
      </div>
      <Unsaved store={desk.store} />
      <Hint {...parts} />
      <div class="lists">
        <StrokeList kind="node" {...list} />
        <StrokeList kind="edge" {...list} />
        <StrokeList kind="meet" {...list} />
        <StrokeList kind="item" {...list} />
        <Placing {...parts} strokes={strokes} />
        <Interventions {...parts} />
        <Whole {...parts} strokes={strokes} />
        <button type="button" title="The sketch in TOML" onClick={spell}>
          <Icon name="paper" />
          As text
        </button>
      </div>
    </section>
  );
}

/** What the next tap on the stage will do. */
function Hint({ run }: Parts): JSX.Element {
  const { view, selected } = useCell(run.readout) ?? {};
  const hints: Record<string, string> = {
    network: selected
      ? `Tap another node to join it to ${selected.name}.`
      : "Tap the board for a node, or two nodes for an edge. Drag a node to move it.",
    time: selected
      ? `Tap the lane of the node that meets ${selected.name} at this moment.`
      : "Tap a lane at a moment, and then another lane, to place a meeting.",
  };
  return <p class="hint">{hints[view ?? ""] ?? "Draw in the Network view or the Time view."}</p>;
}

function Placing({ run, player, editor, strokes }: Props): JSX.Element | null {
  const [names, items] = [namesIn(strokes), strokes.filter(([kind]) => kind === "item")];
  const [[who, which], choose] = useState<[string, number]>(["", 0]);
  const item = items[which] ? which : 0;
  // A source has no need to ask for its own item.
  const other = names.findLast((name) => name !== items[item]?.[1]);
  const node = names.includes(who) ? who : (other ?? names[0] ?? "");
  if (items.length === 0) return null;
  const place = (label: string, action: NewAction): JSX.Element => (
    <button
      type="button"
      onClick={() => {
        player.pick({ item });
        editor.apply({ kind: "intervene", action });
      }}
    >
      <Icon name="plus" />
      {label}
    </button>
  );
  return (
    <fieldset>
      <legend>
        At <Clock run={run} />
      </legend>
      <div class="stroke">
        <select
          aria-label="Item to request or update"
          value={item}
          onChange={({ currentTarget }) => choose([who, currentTarget.selectedIndex])}
        >
          {items.map((_, index) => (
            <option key={index} value={index}>
              Item {index + 1}
            </option>
          ))}
        </select>
        {place("Update", { verb: "publish", item })}
      </div>
      <div class="stroke">
        <Names
          label="Requester"
          {...{ names }}
          value={node}
          set={async (it) => choose([it, item])}
        />
        {place("Request", { verb: "request", item, node })}
      </div>
    </fieldset>
  );
}

function Clock({ run }: Pick<Parts, "run">): JSX.Element {
  return <>{useCell(run.readout)?.clock}</>;
}

function Whole({ editor, strokes }: Props): JSX.Element {
  const tried = useTried();
  const find = (...start: string[]): number | null => {
    const index = strokes.findIndex((fields) => start.every((field, at) => fields[at] === field));
    return index < 0 ? null : index;
  };
  const chance = (what: string, label: string): JSX.Element => {
    const index = find("placed", what);
    const toggle = (): void => tried(draw(editor, index === null ? ["placed", what] : [], index));
    return (
      <label>
        <input type="checkbox" checked={index === null} onChange={toggle} />
        {label}
      </label>
    );
  };
  const length = find("length");
  return (
    <fieldset>
      <legend>The run</legend>
      <div class="stroke">
        <span>Lasts</span>
        <Entry
          label="Length of the run"
          value={strokes[length ?? -1]?.[1] ?? ""}
          placeholder="12h"
          set={(text) => draw(editor, text ? ["length", text] : [], length)}
        />
      </div>
      {chance("meetings", "Edges also meet by chance")}
      {chance("requests", "Nodes also request by chance")}
    </fieldset>
  );
}
