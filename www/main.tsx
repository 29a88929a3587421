import { render } from "preact";
import { bindAddress } from "./address.ts";
import { Editor } from "./editor.ts";
import { Evidence } from "./evidence/index.ts";
import load from "./generated/driftcache.js";
import { Player } from "./player.ts";
import { Run } from "./run.ts";
import "./style/index.css";
import { Theme } from "./theme.ts";
import { Page } from "./ui/Page.tsx";

async function start(root: HTMLElement): Promise<void> {
  // Compiled once, for the page and its worker. A static host may not know the wasm's media type.
  const response = await fetch(new URL("driftcache_bg.wasm", import.meta.url));
  if (!response.ok) throw new Error(`driftcache_bg.wasm: the server answered ${response.status}`);
  const module = await WebAssembly.compile(await response.arrayBuffer());
  await load({ module_or_path: module });

  const run = new Run(module);
  const player = new Player(run);
  const editor = new Editor(run, player);
  const theme = new Theme();
  const evidence = new Evidence(module, run, player, editor);
  root.replaceChildren();
  render(
    <Page run={run} player={player} editor={editor} theme={theme} evidence={evidence} />,
    root,
  );
  await editor.start(location.hash);
  bindAddress(run, editor, evidence);
}

const root = document.getElementById("page") ?? document.body;
start(root).catch((fault) => {
  root.replaceChildren();
  render(
    <p class="splash" role="alert">
      Driftcache could not start. {String(fault)}
    </p>,
    root,
  );
});
