import type { JSX } from "preact";
import { useCell } from "../common/cell.ts";
import { Icon } from "../common/Icon.tsx";
import type { ViewName } from "../engine/types.ts";
import type { Parts } from "../layout/parts.ts";

const VIEWS: Record<ViewName, [label: string, shows: string]> = {
  network: ["Network", "Who meets whom, and where the copies are"],
  tree: ["Tree", "How the copies are kept fresh"],
  stars: ["Stars", "Who can reach a star in time"],
  caches: ["Caches", "Who holds which item"],
  protocol: ["Protocol", "Every message and timer, from end to end"],
  time: ["Time", "One request or update, from its start to its end"],
};

export function ViewTabs({ run, player }: Pick<Parts, "run" | "player">): JSX.Element {
  const views = useCell(run.setup)?.look.views ?? [];
  const [shown, pinned] = [useCell(run.readout)?.view, useCell(player.pinned)];
  return (
    <nav class="views" aria-label="Views">
      {views.map((name) => (
        <button
          key={name}
          type="button"
          title={VIEWS[name][1]}
          aria-pressed={name === shown}
          onClick={() => player.pick({ name })}
        >
          {VIEWS[name][0]}
        </button>
      ))}
      <button
        type="button"
        class="pin"
        aria-label="Pin this view"
        title="Pin this view, so that a slider does not bring its own forward"
        aria-pressed={pinned}
        onClick={() => {
          player.pinned.value = !pinned;
        }}
      >
        <Icon name="pin" />
      </button>
    </nav>
  );
}
