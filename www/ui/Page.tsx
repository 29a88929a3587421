import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { useCell } from "../cell.ts";
import type { Editor } from "../editor.ts";
import type { Evidence } from "../evidence/index.ts";
import type { Player } from "../player.ts";
import type { Run } from "../run.ts";
import type { Theme } from "../theme.ts";
import { Charts } from "./Charts.tsx";
import { Badge } from "./Compare.tsx";
import { Controls } from "./Controls.tsx";
import { Header } from "./Header.tsx";
import { Icon } from "./Icon.tsx";
import { Inspector } from "./Inspector.tsx";
import { Key } from "./Key.tsx";
import { Stages } from "./Stage.tsx";
import { DropZone, TraceRequest } from "./Trace.tsx";
import { Transport } from "./Transport.tsx";

export interface Parts {
  run: Run;
  player: Player;
  editor: Editor;
  theme: Theme;
}

export type AllParts = Parts & { evidence: Evidence };

export function Page({ run, player, editor, theme, evidence }: AllParts): JSX.Element {
  useEffect(() => bindKeys({ run, player, editor }), [run, player, editor]);
  return (
    <>
      <Header run={run} player={player} editor={editor} theme={theme} evidence={evidence} />
      <main>
        <section class="theatre card" aria-label="Simulation">
          <Caption run={run} />
          <Stages run={run} player={player} theme={theme} />
          <Key run={run} player={player} />
          <Transport run={run} player={player} />
          <Progress run={run} player={player} editor={editor} />
        </section>
        <Controls run={run} editor={editor} evidence={evidence} />
        <Charts run={run} theme={theme} />
        <Inspector run={run} player={player} editor={editor} theme={theme} />
      </main>
      <Alert run={run} editor={editor} />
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
function bindKeys({ run, player, editor }: Omit<Parts, "theme">): () => void {
  const onKey = (event: KeyboardEvent): void => {
    const typing = (event.target as Element).matches("input[type=text]");
    if ((event.ctrlKey || event.metaKey) && event.key === "z" && !typing) {
      if (run.setup.value?.interventions.length) editor.apply({ kind: "undo" });
      event.preventDefault();
      return;
    }
    const taken = (event.target as Element).closest("input, select, button, summary, dialog");
    if (taken || event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === " ") player.play(!player.playing.value);
    else if (event.key === ".") player.step();
    else if (event.key === "Escape") player.select({});
    else return;
    event.preventDefault();
  };
  addEventListener("keydown", onKey);
  return () => removeEventListener("keydown", onKey);
}
