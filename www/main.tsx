import { render } from "preact";
import { bindAddress } from "./app/address.ts";
import { Batches } from "./app/batches.ts";
import { later, loadLater } from "./app/loading.ts";
import { afterPaint } from "./common/paint.ts";
import { Desk } from "./drafts/desk.ts";
import { bindUndo, guardRemovals } from "./drafts/input.ts";
import { resumed } from "./drafts/resume.ts";
import { Store } from "./drafts/store.ts";
import { carriedTrace } from "./engine/assets.ts";
import { Editor } from "./engine/editor.ts";
import { linkIn } from "./engine/links.ts";
import { Player } from "./engine/player.ts";
import { loaded, loadFirst } from "./engine/program.ts";
import { Run } from "./engine/run.ts";
import { pocketKey } from "./hall/server.ts";
import { Layout } from "./layout/layout.ts";
import { Tutor } from "./lessons/tutor.ts";
import { Workshop } from "./policy/workshop.ts";
import { restWhileHidden } from "./share/deck.ts";
import { keepSketches } from "./sketch/keeping.ts";
import "./app/index.css";
import { Page } from "./app/Page.tsx";
import { Theme } from "./layout/theme.ts";

const LOST = "The lessons, dialogs and editors could not be loaded. Reload the page to try again.";

async function start(root: HTMLElement): Promise<void> {
  const first = loadFirst();
  pocketKey();
  const run = new Run();
  Promise.race([run.answered.next(), run.fault.next()]).then(() => afterPaint(loadLater));
  const player = new Player(run);
  const editor = new Editor(run, player);
  const batches = new Batches(run, player, editor);
  const { link, open, unsaved = [] } = resumed();
  const desk = new Desk(player, editor, new Store(unsaved));
  const workshop = new Workshop(run, editor, desk, batches.homework);
  const [theme, layout] = [new Theme(), new Layout()];
  const tutor = new Tutor(run, player, editor, desk, layout, () => later.value?.lessonAt);
  const parts = { run, player, editor, theme, batches, layout, tutor, workshop, desk };
  // A lesson's words and an embedding page's are about the view that they open on.
  player.pinned.value = layout.embedded !== null;
  tutor.place.watch((place) => {
    player.pinned.value = place !== null || layout.embedded !== null;
  });
  if (layout.embedded) restWhileHidden(player);
  keepSketches(parts);
  bindUndo(desk.undo);
  guardRemovals();
  root.replaceChildren();
  root.inert = true;
  render(<Page {...parts} />, root);
  await first.finally(() => root.removeAttribute("inert"));
  run.start();
  const started = editor.start(linkIn(link), carriedTrace());
  if (open) desk.restore(open, started);
  else await desk.receive(link, started, location.search);
  await started;
  bindAddress(run, player, editor, batches, desk);
  await loaded();
  if (later.value) new later.value.Surveyor(parts, batches.curves, batches.pools);
  else editor.refusal.value ??= LOST;
}

const root = document.getElementById("page") ?? document.body;
start(root).catch((fault) => {
  render(null, root);
  root.replaceChildren();
  render(
    <main class="splash">
      <p role="alert">Driftcache could not start. {String(fault)}</p>
      <p>The address still holds the scenario.</p>
      <button type="button" onClick={() => location.reload()}>
        Try again
      </button>
    </main>,
    root,
  );
});
