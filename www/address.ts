import type { Editor } from "./editor.ts";
import type { Evidence } from "./evidence/index.ts";
import type { Run } from "./run.ts";

/** Safari throws after 100 changes of address in 30 seconds. */
const INTERVAL_MS = 400;

/** Keeps the address bar and the run in step, both ways. */
export function bindAddress(run: Run, editor: Editor, evidence: Evidence): void {
  let resting = false;
  const write = (): void => {
    // A link that waits for its trace stays, so that a reload asks for the trace again.
    const link = editor.wanted.value?.link ?? evidence.link ?? run.link.value;
    if (resting || !link || link === location.hash) return;
    history.replaceState(null, "", link);
    resting = true;
    setTimeout(() => {
      resting = false;
      write();
    }, INTERVAL_MS);
  };
  // Not the link, which stays the same when an address is refused and must be written over.
  run.readout.watch(write);
  const { draft, showing } = evidence.experiments;
  for (const cell of [editor.wanted, evidence.view, draft, showing]) cell.watch(write);
  write();
  addEventListener("hashchange", (event) => {
    editor.apply({ kind: "link", link: new URL(event.newURL).hash });
  });
}
