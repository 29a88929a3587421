import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { useCell } from "../cell.ts";
import type { Editor } from "../editor.ts";
import type { Player } from "../player.ts";
import type { Run } from "../run.ts";
import type { Theme } from "../theme.ts";
import { Charts } from "./Charts.tsx";
import { Controls } from "./Controls.tsx";
import { Header } from "./Header.tsx";
import { Icon } from "./Icon.tsx";
import { Inspector } from "./Inspector.tsx";
import { Key } from "./Key.tsx";
import { Stage } from "./Stage.tsx";
import { DropZone, TraceRequest } from "./Trace.tsx";
import { Transport } from "./Transport.tsx";

export interface Parts {
  run: Run;
  player: Player;
  editor: Editor;
  theme: Theme;
}

export function Page({ run, player, editor, theme }: Parts): JSX.Element {
  useEffect(() => bindKeys(player), [player]);
  return (
    <>
      <Header run={run} editor={editor} theme={theme} />
      <main>
        <section class="theatre card" aria-label="Simulation">
          <Caption run={run} />
          <Stage run={run} player={player} theme={theme} />
          <Key run={run} player={player} />
          <Transport run={run} player={player} />
          <Progress run={run} player={player} editor={editor} />
        </section>
        <Controls run={run} editor={editor} />
        <Charts run={run} theme={theme} />
        <Inspector run={run} player={player} />
      </main>
      <Alert run={run} editor={editor} />
      <TraceRequest editor={editor} />
      <DropZone editor={editor} />
    </>
  );
}

function Caption({ run }: Pick<Parts, "run">): JSX.Element {
  const caption = useCell(run.readout)?.inspection.caption ?? "Working out the run…";
  return (
    <p class="caption">
      <span>{caption}</span>
    </p>
  );
}

function Progress({ run, player, editor }: Omit<Parts, "theme">): JSX.Element | null {
  const share = useCell(run.progress);
  const busy = [useCell(editor.busy), useCell(player.behind), share < 1].includes(true);
  return busy ? <progress aria-label="Computing the run" value={share < 1 ? share : 0} /> : null;
}

function Alert({ run, editor }: Pick<Parts, "run" | "editor">): JSX.Element | null {
  const fault = useCell(run.fault);
  const refusal = useCell(editor.refusal);
  const inDialog = useCell(editor.wanted) !== null;
  if (fault) {
    return (
      <div class="alert" role="alert">
        <Icon name="warning" />
        <p>The simulation stopped ({fault}). The address still holds the scenario.</p>
        <button type="button" onClick={() => location.reload()}>
          Reload
        </button>
      </div>
    );
  }
  if (!refusal || inDialog) return null;
  const dismiss = (): void => {
    editor.refusal.value = null;
  };
  return (
    <div class="alert" role="alert">
      <Icon name="warning" />
      <p>{refusal}</p>
      <button type="button" class="plain" aria-label="Dismiss" onClick={dismiss}>
        <Icon name="close" />
      </button>
    </div>
  );
}

/** Keys that work wherever the focused element has no use of its own for them. */
function bindKeys(player: Player): () => void {
  const onKey = (event: KeyboardEvent): void => {
    const taken = (event.target as Element).closest("input, select, button, summary, dialog");
    if (taken || event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === " ") player.play(!player.playing.value);
    else if (event.key === ".") player.step();
    else if (event.key === "Escape") player.pick({ node: null });
    else return;
    event.preventDefault();
  };
  addEventListener("keydown", onKey);
  return () => removeEventListener("keydown", onKey);
}
