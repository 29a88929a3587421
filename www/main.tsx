import { render } from "preact";
import { bindAddress } from "./address.ts";
import { cargo, carriedTrace, compiled } from "./assets.ts";
import { Editor } from "./editor.ts";
import { Evidence } from "./evidence/index.ts";
import load from "./generated/driftcache.js";
import { Tutor } from "./lessons/tutor.ts";
import { Player } from "./player.ts";
import { Room } from "./room.ts";
import { Run } from "./run.ts";
import "./style/index.css";
import { Theme } from "./theme.ts";
import { Page } from "./ui/Page.tsx";

async function start(root: HTMLElement): Promise<void> {
  // Compiled once, for the page and its workers.
  const module = await compiled();
  await load({ module_or_path: module });

  const run = new Run(module);
  const player = new Player(run);
  const editor = new Editor(run, player);
  const evidence = new Evidence(module, run, player, editor);
  const [theme, room, tutor] = [new Theme(), new Room(), new Tutor(run, player, editor)];
  root.replaceChildren();
  render(<Page {...{ run, player, editor, theme, evidence, room, tutor }} />, root);
  await editor.start(location.hash || (cargo?.link ?? ""), carriedTrace());
  bindAddress(run, editor, evidence);
  tutor.resume(cargo?.lesson);
}

const root = document.getElementById("page") ?? document.body;
start(root).catch((fault) => {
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
