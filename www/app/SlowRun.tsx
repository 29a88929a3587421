// A run that takes long says how long, and can be stopped. None is refused, since a stored link must run.

import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { useCell } from "../common/cell.ts";
import { linkIn } from "../engine/links.ts";
import type { Span } from "../engine/types.ts";
import type { Parts } from "../layout/parts.ts";
import { tryAddress } from "./address.ts";

/** A quicker run shows only its bar. */
const FIRST_WORD_MS = 3000;
const TICK_MS = 500;

type Sample = { at: number; share: number };

/** The progress at the end of the warm-up, which may be far quicker than the rest. */
function warmShare({ start, measured_from, end }: Span): number {
  // `Run::work` gives the first quarter to the path weights.
  return (1 + (3 * (measured_from - start)) / (end - start)) / 4;
}

/** Goes by the later half of the time taken, because a run slows as its caches fill. */
function timeLeft(samples: Sample[], span: Span): string {
  const [then, now] = [samples[Math.floor((samples.length - 1) / 2)], samples.at(-1)];
  if (!then || !now || now.share <= then.share) return "There is no estimate yet.";
  const seconds = ((1 - now.share) * (now.at - then.at)) / (now.share - then.share) / 1000;
  const [size, unit] = seconds < 90 ? [1, "s"] : seconds < 5400 ? [60, "min"] : [3600, "h"];
  const left = `About ${Math.ceil(seconds / size)} ${unit} left`;
  return then.share > warmShare(span)
    ? `${left} at this pace.`
    : `${left} at the warm-up's pace, but the rest may be far slower.`;
}

export function SlowRun({ run, editor }: Pick<Parts, "run" | "editor">): JSX.Element | null {
  const [words, setWords] = useState<string | null>(null);
  /** The last scenario that ran to its end. */
  const finished = useRef<{ link: string; file?: File } | null>(null);
  const [setup, fault] = [useCell(run.setup), useCell(run.fault)];
  const isWorking = [useCell(editor.busy), useCell(run.progress) < 1].includes(true) && !fault;
  useEffect(() => {
    const remember = (): void => {
      if (run.progress.value < 1 || !run.link.value) return;
      const file = editor.file;
      finished.current = { link: run.link.value, file: file ?? undefined };
    };
    const unwatch = [run.link.watch(remember), run.progress.watch(remember)];
    return () => {
      for (const stop of unwatch) stop();
    };
  }, [run, editor]);
  // Each new set-up starts the clock again, so a long drag over quick runs says nothing.
  useEffect(() => {
    setWords(null);
    if (!isWorking) return;
    const [began, samples] = [performance.now(), [] as Sample[]];
    const timer = setInterval(() => {
      const [at, share] = [performance.now(), setup ? run.progress.value : 1];
      samples.push({ at, share });
      if (at - began < FIRST_WORD_MS) return;
      setWords(
        setup && share < 1
          ? `This run is slow: ${Math.floor(100 * share)}% is done. ${timeLeft(samples, setup.span)}`
          : `Still setting the run up, after ${Math.round((at - began) / 1000)} s.`,
      );
    }, TICK_MS);
    return () => clearInterval(timer);
  }, [run, setup, isWorking]);
  if (useCell(editor.refusal) || !words || !isWorking) return null;
  const stop = (): void => {
    // The page opened on this link, so it stays one step back in the history.
    if (!finished.current) tryAddress("pushState", location.href);
    setWords(null);
    editor.abandon(finished.current?.link ?? linkIn(""), finished.current?.file);
  };
  return (
    <aside class="alert" aria-label="A slow run">
      <p>{words}</p>
      <button type="button" onClick={stop}>
        Stop this run
      </button>
    </aside>
  );
}
