import { render } from "preact";
import { bindAddress, linkIn, option } from "./app/address.ts";
import { cargo, carriedTrace } from "./app/assets.ts";
import { Layout } from "./app/layout.ts";
import { afterPaint } from "./common/paint.ts";
import { Editor } from "./engine/editor.ts";
import { later, loaded, loadFirst, loadRest } from "./engine/program.ts";
import { Run } from "./engine/run.ts";
import { Batches } from "./experiments/batches.ts";
import { Tutor } from "./lessons/tutor.ts";
import { Workshop } from "./policy/workshop.ts";
import { bindForesight } from "./sliders/foresight.ts";
import { Player } from "./timeline/player.ts";
import "./app/index.css";
import { Page } from "./app/Page.tsx";
import { Theme } from "./app/theme.ts";

const LOST = "The lessons, dialogs and editors could not be loaded. Reload the page to try again.";

async function start(root: HTMLElement): Promise<void> {
  const first = loadFirst();
  const run = new Run();
  Promise.race([run.answered.next(), run.fault.next()]).then(() => afterPaint(loadRest));
  const player = new Player(run);
  const editor = new Editor(run, player);
  const batches = new Batches(run, player, editor);
  const workshop = new Workshop(run, editor);
  const [theme, layout, tutor] = [new Theme(), new Layout(), new Tutor(run, player, editor)];
  // A lesson's words and an embedding page's are about the view that they open on.
  player.pinned.value = layout.embedded !== null;
  tutor.place.watch((place) => {
    player.pinned.value = place !== null || layout.embedded !== null;
    if (!place) return;
    layout.draw(false);
    editor.writing.value = null;
  });
  // An empty board has nothing to show but how to draw on it.
  run.setup.watch((setup) => {
    if (!setup?.strokes || setup.nodes === 0) layout.draw(Boolean(setup?.strokes));
  });
  bindForesight(run, player, editor);
  root.replaceChildren();
  root.inert = true;
  render(<Page {...{ run, player, editor, theme, batches, layout, tutor, workshop }} />, root);
  await first.finally(() => root.removeAttribute("inert"));
  run.start();
  await editor.start(linkIn(location.hash || (cargo?.link ?? "")), carriedTrace());
  bindAddress(run, player, editor, batches);
  loaded().then(() => {
    if (!later.value) editor.refusal.value ??= LOST;
  });
  if (cargo || option("lesson") !== null || option("challenge") !== null) await loaded();
  later.value?.resumeLesson(tutor, editor, cargo?.lesson);
  // Whoever is sent a policy sees its text, unless a lesson or another page has the last word.
  const hasPolicy = (workshop.running ?? "none") !== "none";
  if (hasPolicy && !layout.embedded && !tutor.place.value) editor.writing.value = "policy";
  await batches.homework.resume(hasPolicy);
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
