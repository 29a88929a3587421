import type { Editor } from "../engine/editor.ts";
import type { Player } from "../engine/player.ts";
import type { Run } from "../engine/run.ts";
import type { Layout } from "./layout.ts";
import type { Theme } from "./theme.ts";

/** The state that any feature may be handed. One that needs more names it in its own props. */
export interface Parts {
  run: Run;
  player: Player;
  editor: Editor;
  theme: Theme;
  layout: Layout;
}

export type DialogProps = Parts & { onClose: () => void };
