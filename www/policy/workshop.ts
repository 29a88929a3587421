import { Cell } from "../common/cell.ts";
import type { Editor } from "../engine/editor.ts";
import type { Run } from "../engine/run.ts";
import type { Control } from "../engine/types.ts";
import { EXAMPLES } from "./examples.ts";

/** The pause in typing after which the run follows the text. */
const PAUSE_MS = 600;
const NONE = "none";

export const isPolicy = ({ key }: Pick<Control, "key">): boolean => /^(vs\.)?policy$/.test(key);

/** The policy that is being written. Its text outlasts the panel, and any refusal. */
export class Workshop {
  readonly draft = new Cell("");
  /** Why the draft was refused, in which case the run before it is still on the stage. */
  readonly refusal = new Cell<string | null>(null);
  /** Whether the run has yet to take the draft. */
  readonly isAhead = new Cell(false);
  readonly #run: Run;
  readonly #editor: Editor;
  /** The run's policy when the draft last came from it or went to it. */
  #known: string | undefined;
  #timer = 0;

  constructor(run: Run, editor: Editor) {
    this.#run = run;
    this.#editor = editor;
    run.setup.watch(() => this.#follow());
    editor.writing.watch((key) => key && this.#open());
    editor.busy.watch((busy) => busy || setTimeout(() => this.#rescue()));
  }

  /** The policy of the side that is being written, as the run has it. */
  get running(): string | undefined {
    const setup = this.#run.setup.value;
    const ofB = this.#editor.writing.value === "vs.policy" ? setup?.comparison?.sides[1] : [];
    const controls = [...(ofB ?? []), ...(setup?.groups.flatMap(({ controls }) => controls) ?? [])];
    return controls.find(isPolicy)?.text;
  }

  #open(): void {
    this.#follow();
    if (this.running !== NONE || this.refusal.value) return;
    this.draft.value ||= EXAMPLES[0] ?? "";
    this.apply();
  }

  /** Back, a link or the other side may bring another policy. */
  #follow(): void {
    const { running } = this;
    if (running === undefined) this.#editor.writing.value = null;
    if (running === undefined || running === this.#known || this.isAhead.value) return;
    this.#known = running;
    if (running !== NONE) [this.draft.value, this.refusal.value] = [running, null];
  }

  type(text: string): void {
    if (text === this.draft.value) return;
    [this.draft.value, this.isAhead.value] = [text, true];
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.apply(), PAUSE_MS);
  }

  async apply(text = this.draft.value): Promise<void> {
    clearTimeout(this.#timer);
    [this.draft.value, this.isAhead.value] = [text, true];
    const key = this.#editor.writing.value ?? "policy";
    const isTaken = await this.#editor.apply({ kind: "type", key, text });
    this.refusal.value = isTaken ? null : this.#editor.refusal.value;
    this.#editor.refusal.value = null;
    this.#known = this.running;
    this.isAhead.value = text !== this.draft.value;
  }

  /** A link whose policy is refused opens without it, and the text waits in the editor. */
  async #rescue(): Promise<void> {
    const { link = "", message = "" } = this.#editor.broken.value ?? {};
    const [, side] = message.match(/^link: (vs: )?policy: /) ?? [];
    const key = side ? "vs.policy" : "policy";
    const [field, escaped] = link.match(new RegExp(`(?<=[#&])${key}=([^&]*)`, "i")) ?? [];
    if (!/^link: (vs: )?policy: /.test(message) || !field) return;
    await this.#editor.navigate(link.replace(field, ""));
    const text = new URLSearchParams(`text=${escaped?.replaceAll("+", "%2B")}`).get("text") ?? "";
    [this.#known, this.draft.value] = [this.running, text];
    this.refusal.value = message.replace(/^link: (vs: )?/, "");
    this.#editor.writing.value = key;
  }
}
