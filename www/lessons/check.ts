// What is wrong with a lesson that is being built.

import type { Told } from "../drafts/open.ts";
import { Editor } from "../engine/editor.ts";
import { Player } from "../engine/player.ts";
import type { Run } from "../engine/run.ts";
import { NAME } from "./facts.ts";
import type { Lesson, Step } from "./format.ts";
import { ending, endOf, judged, opening } from "./words.ts";

const placed = (index: number, faults: string[]): string[] =>
  [...new Set(faults)].map((fault) => `Step ${index + 1} ${fault}.`);

/** What shows without running anything. */
export function blanksIn({ steps }: Lesson): string[] {
  return steps.flatMap(({ prediction }, index) => {
    if (!prediction) return [];
    const { question, options } = prediction;
    const faults = options.flatMap((it, at) =>
      it.text.trim() ? [] : `has a blank option ${at + 1}`,
    );
    return placed(index, question.trim() ? faults : ["has a blank question", ...faults]);
  });
}

function faultsOf({ text, task, asks, unmet, verdict }: Told): string[] {
  const names = [text, task, ...asks, verdict?.answer].join(" ").match(NAME) ?? [];
  return [
    ...names.map((name) => `names ${name}, which its run does not have`),
    ...unmet.map((condition) => `does not show ${condition}`),
    ...(verdict?.right === -1 ? ["has no right option"] : []),
  ];
}

/** Plays every step on a run that is not on the stage, and yields the faults of each. */
export async function* rehearse(
  { steps }: Lesson,
  run: Run,
  trace: File | null,
): AsyncGenerator<string[]> {
  const player = new Player(run);
  const editor = new Editor(run, player);
  const open = async (link: string): Promise<boolean> => {
    const isOpen = await editor.navigate(link);
    if (!isOpen && !(editor.wanted.value && trace && (await editor.navigate(link, trace))))
      return false;
    player.play(false);
    await player.caughtUp();
    return true;
  };
  const skip = (until: string): Promise<void> => {
    if (until) player.seek(endOf(until, run, player));
    return player.caughtUp();
  };
  const closed = (): string =>
    `cannot open: ${editor.refusal.value ?? `it needs the file ${editor.wanted.value?.name}`}`;
  const play = async (step: Step): Promise<string[]> => {
    if (!(await open(step.link))) return [closed()];
    const begun = opening(step, run);
    await skip(step.until);
    const told = step.until ? ending(step, begun, run) : begun;
    const faults = [...faultsOf({ ...begun, task: "", asks: [] }), ...faultsOf(told)];
    if (!step.prediction) return faults;
    if (!(await open(step.prediction.link))) return [...faults, closed()];
    await skip(step.prediction.until);
    return [...faults, ...faultsOf(judged(step.prediction, told, run))];
  };
  for (const [index, step] of steps.entries()) yield placed(index, await play(step));
}
