import type { Desk } from "../drafts/desk.ts";
import type { Parts } from "../layout/parts.ts";

// The whiteboard's part in the drafts. The link holds a sketch, and the store a copy that outlasts the tab.

export function keepSketches({
  run,
  editor,
  layout,
  desk,
}: Pick<Parts, "run" | "editor" | "layout"> & { desk: Desk }): void {
  // An empty board has nothing to show but how to draw on it.
  run.setup.watch((setup) => {
    if (!setup?.strokes || setup.nodes === 0) layout.draw(Boolean(setup?.strokes));
  });
  layout.drawing.watch((drawing) => desk.set({ drawing }));
  desk.restored.watch(async (restored) => {
    await restored?.opened;
    const setup = run.setup.value;
    if (restored && restored === desk.restored.value && setup?.strokes)
      layout.draw(restored.open.drawing || setup.nodes === 0);
  });

  let from: string | null = null;
  editor.trying.watch(() => {
    from = run.setup.value?.spelled ?? null;
  });
  editor.changed.watch((edit) => {
    const text = run.setup.value?.spelled;
    if (!text || !edit || edit.kind === "preset" || edit.kind === "link") return;
    // To move a slider on one of the papers' figures is not to draw.
    if (edit.kind === "draw" || desk.store.all("sketch").some((draft) => draft.text === from))
      desk.undo.revise(from, { kind: "sketch", text });
  });
}
