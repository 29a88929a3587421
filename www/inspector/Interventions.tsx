// Things that the viewer makes happen at the moment on show.

import type { JSX } from "preact";
import { useCell } from "../common/cell.ts";
import { IconButton } from "../common/Icon.tsx";
import type { NewAction, Readout, Setup } from "../engine/types.ts";
import type { Parts } from "../layout/parts.ts";
import { itemLabel } from "../stage/ItemPicker.tsx";

type Props = Pick<Parts, "run" | "player" | "editor">;

/** A longer list, such as a slide's script, starts folded. */
const FEW = 4;

function offers(readout: Readout, look: Setup["look"]): [label: string, action: NewAction][] {
  const { selected, chosen: item, request } = readout;
  if (request !== null) return [];
  if (!selected) {
    return item === null
      ? []
      : [[`Publish a version of item ${itemLabel(readout, item)}`, { verb: "publish", item }]];
  }
  const node = selected.name;
  if (selected.failed) return [[look.switch[1], { verb: "revive", node }]];
  const offered: [string, NewAction][] = [[look.switch[0], { verb: "fail", node }]];
  if (look.views.includes("protocol")) {
    if (look.switch[0] === "Crash") offered.push(["Cut its link", { verb: "cut", node }]);
    offered.push(["Lose its next message", { verb: "lose", node }]);
  }
  if (selected.central && look.drains) offered.push(["Drain", { verb: "drain", node }]);
  if (item !== null)
    offered.push([`Request item ${itemLabel(readout, item)}`, { verb: "request", item, node }]);
  return offered;
}

export function InterventionButtons({ run, player, editor }: Props): JSX.Element {
  const readout = useCell(run.readout);
  const { look, groups = [], comparison } = useCell(run.setup) ?? {};
  const side = comparison ? player.view.side : 0;
  const controls = [...(comparison?.sides[side] ?? []), ...groups.flatMap((it) => it.controls)];
  const centres = controls.find(({ key }) => key === "centres");
  const picked = centres && !centres.idle && readout?.request === null ? readout.selected : null;
  const intervene = (action: NewAction): void => {
    // Or the page might choose another item before the effect is seen.
    if ("item" in action) player.pick({ item: action.item });
    editor.apply({ kind: "intervene", action });
  };
  return (
    <div class="placing removes">
      {picked && (
        <button
          type="button"
          onClick={() => editor.apply({ kind: "star", node: picked.name, on: !picked.central })}
        >
          {picked.central ? "Take its star away" : "Make it a star"}
        </button>
      )}
      {picked && centres?.text !== "auto" && (
        <button
          type="button"
          onClick={() =>
            editor.apply({ kind: "type", key: side ? "vs.centres" : "centres", text: "auto" })
          }
        >
          Choose the stars by rule
        </button>
      )}
      {(readout && look ? offers(readout, look) : []).map(([label, action]) => (
        <button key={action.verb} type="button" onClick={() => intervene(action)}>
          {label}
        </button>
      ))}
    </div>
  );
}

export function Interventions({ run, player, editor }: Props): JSX.Element | null {
  const made = useCell(run.setup)?.interventions ?? [];
  if (made.length === 0) return null;
  return (
    <details class="interventions" aria-label="Interventions" open={made.length <= FEW}>
      <summary>Interventions ({made.length})</summary>
      <ul>
        {made.map(([time, text], index) => (
          <li key={index}>
            <button
              type="button"
              class="row"
              title="Go to this moment"
              onClick={() => player.seek(time)}
            >
              {text}
            </button>
            <IconButton
              icon="undo"
              class="plain removes"
              label={`Undo ${text}`}
              onClick={() => editor.apply({ kind: "undo", index })}
            />
          </li>
        ))}
      </ul>
    </details>
  );
}
