// The two sides of a comparison, and their names.

import type { JSX } from "preact";
import { useCell } from "../common/cell.ts";
import { isPolicy, titleOf } from "../engine/policies.ts";
import type { Control } from "../engine/types.ts";
import type { Parts } from "../layout/parts.ts";

export const SIDES = ["A", "B"];

/** A side's letter, over the line that the charts draw it with. */
export function Badge({ side }: { side: number }): JSX.Element {
  return <span class={`badge side-${side}`}>{SIDES[side]}</span>;
}

export function differences(controls: Control[]): string {
  const said = ({ key, label, text, choices }: Control): string => {
    if (isPolicy({ key }) && text === "none") return "Built-in schemes";
    const title = isPolicy({ key }) ? (titleOf(text) ?? "untitled") : text;
    return `${label}: ${choices?.find(({ name }) => name === text)?.label ?? title}`;
  };
  return controls.map(said).join(" · ");
}

type SideProps = Pick<Parts, "run" | "player">;

/** Names a side by what sets it apart, but for some keys. Pressing it inspects that side. */
export function SideLabel({
  run,
  player,
  side,
  except = [],
}: SideProps & { side: 0 | 1; except?: string[] }): JSX.Element | null {
  const comparison = useCell(run.setup)?.comparison;
  const clocks = useCell(run.sides).map(({ clock }) => clock);
  if (!comparison) return null;
  return (
    <button
      type="button"
      class="label"
      aria-pressed={side === player.view.side}
      onClick={() => player.pick({ side })}
    >
      <Badge side={side} />
      <span>{differences(comparison.sides[side].filter(({ key }) => !except.includes(key)))}</span>
      {clocks[side] !== clocks[0] && <small>{clocks[side]}</small>}
    </button>
  );
}

/** For a part of the page that describes one side at a time. */
export function SidePicker({ run, player }: SideProps): JSX.Element | null {
  if (!useCell(run.setup)?.comparison) return null;
  return (
    <div class="side-picker">
      <SideLabel run={run} player={player} side={0} />
      <SideLabel run={run} player={player} side={1} />
    </div>
  );
}
