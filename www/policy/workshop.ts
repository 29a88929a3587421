import { Cell } from "../common/cell.ts";
import type { Desk, Open } from "../drafts/desk.ts";
import { NOTHING } from "../drafts/open.ts";
import type { Draft, Source } from "../drafts/store.ts";
import type { Editor } from "../engine/editor.ts";
import { linkIn, option } from "../engine/links.ts";
import { messageOf } from "../engine/messages.ts";
import { isPolicy } from "../engine/policies.ts";
import { loaded } from "../engine/program.ts";
import type { Run } from "../engine/run.ts";
import type { Edit } from "../engine/types.ts";
import { EXAMPLES } from "./examples.ts";
import {
  builtIn,
  type Challenge,
  type Homework,
  isOfSettings,
  ofCode,
  readChallenge,
} from "./homework.ts";
import { answered, settingsOn } from "./settings.ts";

/** The pause in typing after which the run follows the text. */
const PAUSE_MS = 600;
const NONE = "none";
/** Only the opportunistic lab runs policies. */
const HOME = "#preset=campus";

/** A link's field for a policy, and the text in it. */
export function policyIn(link: string, key = "policy"): [field: string, text: string] {
  const [field = "", escaped = ""] = link.match(new RegExp(`(?<=[#&])${key}=([^&]*)`, "i")) ?? [];
  return [field, new URLSearchParams(`text=${escaped.replaceAll("+", "%2B")}`).get("text") ?? ""];
}

/** The policy that is being written. Its text outlasts the panel, any refusal and the tab. */
export class Workshop {
  readonly draft = new Cell("");
  /** Why the draft was refused, in which case the run before it is still on the stage. */
  readonly refusal = new Cell<string | null>(null);
  /** Whether the run has yet to take the draft. */
  readonly isAhead = new Cell(false);
  readonly #run: Run;
  readonly #editor: Editor;
  readonly #desk: Desk;
  readonly #homework: Homework;
  /** The run's policy when the draft last came from it or went to it. */
  #known: string | undefined;
  #timer = 0;
  /** What is being put back. Until it is, the run has no say in the text. */
  #restoring: Open | null = null;

  constructor(run: Run, editor: Editor, desk: Desk, homework: Homework) {
    this.#run = run;
    this.#editor = editor;
    this.#desk = desk;
    this.#homework = homework;
    run.setup.watch(() => this.#follow());
    editor.writing.watch((writing) => {
      desk.set({ writing });
      if (writing && !this.#restoring) this.#open();
    });
    editor.busy.watch((busy) => busy || setTimeout(() => this.#rescue()));
    editor.changed.watch((edit) => this.#keepSettings(edit));
    this.draft.watch((policy) => desk.set({ policy }));
    for (const cell of [this.refusal, this.isAhead])
      cell.watch(() => desk.set({ isUnrun: this.isAhead.value || this.refusal.value !== null }));
    desk.restored.watch((it) => it && this.#restore(it.open, it.opened));
  }

  /** The policy of the side that is being written, as the run has it. */
  get running(): string | undefined {
    const setup = this.#run.setup.value;
    const ofB = this.#editor.writing.value === "vs.policy" ? setup?.comparison?.sides[1] : [];
    const controls = [...(ofB ?? []), ...(setup?.groups.flatMap(({ controls }) => controls) ?? [])];
    return controls.find(isPolicy)?.text;
  }

  type(text: string): void {
    if (text === this.draft.value) return;
    if (!this.#timer) this.#desk.mark("typing in the policy");
    this.#keep(this.draft.value, text);
    [this.draft.value, this.isAhead.value] = [text, true];
    clearTimeout(this.#timer);
    // The panel may be closed before the pause is over.
    const key = this.#editor.writing.value;
    this.#timer = setTimeout(() => this.#apply(key), PAUSE_MS);
  }

  /** Gives the text to a scene that does not run it. */
  runHere(): void {
    this.#desk.mark("running the policy");
    this.#apply();
  }

  /** Puts another text in the editor. The one before stays among the drafts. */
  replace(what: string, policy: string, more: Partial<Open> = {}): void {
    const writing = this.#editor.writing.value;
    const leaving = isOfSettings(this.#homework.challenge.value) && { challenge: null };
    const fields = { ...leaving, ...more, policy, isUnrun: true };
    const home = this.running === undefined ? HOME : undefined;
    this.#desk.go(what, writing ? fields : { ...fields, writing: "policy", lesson: null }, home);
  }

  /** As `replace`, for a text of the user's own. */
  load(what: string, policy: string): void {
    this.replace(what, policy);
    this.#keep(null, policy);
  }

  /** Takes up a challenge with the user's last answer to it. Throws if it cannot be read. */
  take(source: Source, answer?: string): void {
    const challenge = readChallenge(source);
    const isOpen = this.#homework.challenge.value?.title === challenge.title;
    const shown = isOpen ? settingsOn(this.#run.setup.value, challenge) : undefined;
    const link = this.#linkOf(challenge, answer ?? shown);
    this.#desk.go("taking up the challenge", this.#start(challenge, answer), link);
  }

  /** Takes up the first challenge of the lab on show. */
  async takeFirst(): Promise<void> {
    await loaded();
    const [all, setup] = [builtIn(), this.#run.setup.value];
    const scene = setup?.presets.find(({ name }) => name === setup.preset);
    const first = all.find(({ lab }) => lab === scene?.lab) ?? all[0];
    if (first) this.take(first.source);
  }

  startAgain(): void {
    const challenge = this.#homework.challenge.value;
    if (isOfSettings(challenge)) this.#desk.go("starting again", {}, challenge?.link);
    else this.replace("starting again", policyIn(challenge?.link ?? "")[1]);
  }

  reopen({ text, challenge }: Draft): void {
    if (challenge) this.take(challenge, text);
    else this.replace("opening the draft", text, { challenge: null });
  }

  leaveChallenge(): void {
    this.#desk.go("leaving the challenge", { challenge: null });
  }

  #start(challenge: Challenge, answer?: string): Partial<Open> {
    const { source, title, link } = challenge;
    if (isOfSettings(challenge)) return { ...NOTHING, challenge: source };
    const isOpen = this.#homework.challenge.value?.title === title;
    const own = answer ?? ((isOpen && this.draft.value) || this.#last(title));
    const policy = own ?? policyIn(link)[1];
    return { policy, isUnrun: true, writing: "policy", challenge: source, lesson: null };
  }

  #linkOf(challenge: Challenge, settings = this.#last(challenge.title, "settings")): string {
    return isOfSettings(challenge) ? answered(challenge, settings) : challenge.link;
  }

  #last(title?: string, kind: Draft["kind"] = "policy"): string | undefined {
    return this.#desk.store.all(kind).find(({ of }) => of === title)?.text;
  }

  /** A change of scene or of seed is no answer, so only a control's move is kept. */
  #keepSettings(edit: Edit | null): void {
    const challenge = this.#homework.challenge.value;
    if (!edit || !("key" in edit) || !challenge?.controls.some((it) => it.key === edit.key)) return;
    const [text, of] = [settingsOn(this.#run.setup.value, challenge), challenge.title];
    if (!text) return;
    const draft = { kind: "settings", text, of, challenge: challenge.source } as const;
    this.#desk.undo.revise(this.#last(of, "settings") ?? null, draft);
  }

  #keep(from: string | null, text: string): void {
    const { title: of, source: challenge } = ofCode(this.#homework.challenge.value) ?? {};
    this.#desk.undo.revise(from, { kind: "policy", text, of, challenge });
  }

  #open(): void {
    this.#follow();
    if (this.running !== NONE || this.refusal.value) return;
    const { title } = ofCode(this.#homework.challenge.value) ?? {};
    this.draft.value ||= this.#last(title) ?? EXAMPLES[0] ?? "";
    this.runHere();
  }

  /** A link or the other side may bring another policy. */
  #follow(): void {
    const { running } = this;
    if (this.#restoring) return;
    if (running === undefined) this.#editor.writing.value = null;
    if (running === undefined || running === this.#known || this.isAhead.value) return;
    this.#known = running;
    if (running !== NONE) [this.draft.value, this.refusal.value] = [running, null];
  }

  #endPause(): void {
    clearTimeout(this.#timer);
    this.#timer = 0;
  }

  async #apply(key = this.#editor.writing.value): Promise<void> {
    this.#endPause();
    const [text, restored] = [this.draft.value, this.#desk.restored.value];
    this.isAhead.value = true;
    // Whatever brought the text has made the step for Undo.
    const edit = { kind: "type", key: key ?? "policy", text } as const;
    const isTaken = await this.#editor.apply(edit, undefined, false);
    const refusal = isTaken ? null : this.#editor.refusal.value;
    this.#editor.refusal.value = null;
    if (restored !== this.#desk.restored.value) return;
    [this.refusal.value, this.#known] = [refusal, this.running];
    this.isAhead.value = text !== this.draft.value;
  }

  async #restore(open: Open, opened: Promise<unknown>): Promise<void> {
    this.#endPause();
    this.#restoring = open;
    [this.draft.value, this.refusal.value, this.isAhead.value] = [open.policy, null, false];
    await opened;
    if (open.challenge) await loaded();
    if (this.#restoring !== open) return;
    const [challenge, { writing }] = [this.#recall(), this.#desk.open.value];
    this.#editor.writing.value = this.running === undefined ? null : writing;
    [this.#restoring, this.#known] = [null, this.running];
    if (!this.draft.value && !writing) return this.#greet(challenge);
    if (open.isUnrun && this.running !== undefined && this.running !== this.draft.value)
      await this.#apply();
    else this.#desk.set({ isUnrun: this.isAhead.value });
  }

  /** Has the desk's challenge read, unless it is the one that is open. */
  #recall(): Challenge | null {
    const [source, { challenge }] = [this.#desk.open.value.challenge, this.#homework];
    try {
      if (source !== challenge.value?.source) challenge.value = source && readChallenge(source);
    } catch (fault) {
      this.#editor.refusal.value = messageOf(fault);
      challenge.value = null;
      this.#desk.set({ challenge: null });
    }
    return challenge.value;
  }

  /** Whoever is sent a policy or a challenge sees it, unless a lesson or another page has the last word. */
  #greet(challenge: Challenge | null): void {
    const [{ running = NONE }, open] = [this, this.#desk.open.value];
    if (running !== NONE) this.draft.value = running;
    if (open.lesson) return;
    // The scenario in the address is the answer to a challenge of settings.
    if (isOfSettings(challenge) && this.#editor.opened.value?.link !== linkIn("")) return;
    if (running !== NONE) {
      if (challenge || option("embed") === null) this.#editor.writing.value = "policy";
    } else if (challenge) {
      const begun = { ...open, ...this.#start(challenge) };
      this.#desk.restore(begun, this.#editor.navigate(this.#linkOf(challenge)));
    }
  }

  /** A link whose policy is refused opens without it, and the text waits in the editor. */
  #rescue(): void {
    const { link = "", message = "" } = this.#editor.broken.value ?? {};
    const [isOfPolicy, side] = message.match(/^link: (vs: )?policy: /) ?? [];
    const writing = side ? "vs.policy" : "policy";
    const [field, policy] = policyIn(link, writing);
    if (!isOfPolicy || !field) return;
    const open = { ...this.#desk.open.value, policy, isUnrun: true, writing };
    this.#desk.restore(open, this.#editor.navigate(link.replace(field, "")));
  }
}
