// What a clicker moves while presenting: a slider, or the scheme on the stage.

import type { Control, Edit } from "../engine/types.ts";
import type { Parts } from "../layout/parts.ts";
import { switchesOf } from "../stage/switches.ts";

/** A clicker moves a slider across its range in about this many presses. */
const NOTCHES = 6;
/** A count such as K, with no more steps than this, goes one at a time. */
const FEW_STEPS = 20;

type Props = Pick<Parts, "run" | "layout">;

interface Dial {
  key: string;
  /** The edit for a press forwards (1) or back (−1), unless there is nowhere to go. */
  turn(by: number): Edit | undefined;
}

/** The sliders on show while presenting. */
export function presented({ run, layout }: Props): Control[] {
  const main = run.setup.value?.groups[0]?.controls ?? [];
  return main.filter(({ key }) => !layout.hidden.value.includes(key));
}

/** A word such as `auto` lies before a slider's start, and `never` beyond its end. */
function notch({ key, slider, number, instead }: Control, by: number): Edit | undefined {
  if (!slider) return;
  const [start, end, step] = slider;
  const [outwards, edge] = instead === "never" ? [1, end] : [-1, start];
  if (number === null) return by === outwards ? undefined : { kind: "slide", key, position: edge };
  if (instead && by === outwards && number === edge) return { kind: "type", key, text: instead };
  const steps = (end - start) / step;
  const isCount = step === 1 && steps <= FEW_STEPS;
  const moved = number + by * step * (isCount ? 1 : Math.max(Math.round(steps / NOTCHES), 1));
  return { kind: "slide", key, position: Math.min(Math.max(moved, start), end) };
}

function dials({ run, layout }: Props): Dial[] {
  const [setup, view] = [run.setup.value, run.readout.value?.view];
  const switches = (setup?.comparison ? [0, 1] : [0]).flatMap((it) => switchesOf(setup, view, it));
  return [
    ...presented({ run, layout }).map((it) => ({
      key: it.key,
      turn: (by: number) => notch(it, by),
    })),
    ...switches.map(({ edited: key, control, schemes }) => ({
      key,
      turn: (by: number): Edit | undefined => {
        const place = schemes.findIndex(({ name }) => name === control.text);
        const next = schemes.at((place + by) % schemes.length);
        return next && { kind: "type", key, text: next.name };
      },
    })),
  ];
}

/** The one that was framed, while that is on show, and otherwise the first. */
export function framed(parts: Props): Dial | undefined {
  const all = dials(parts);
  return all.find(({ key }) => key === parts.layout.active.value) ?? all[0];
}

export function frameNext(parts: Props): void {
  const [keys, key] = [dials(parts).map(({ key }) => key), framed(parts)?.key ?? ""];
  parts.layout.active.value = keys[(keys.indexOf(key) + 1) % keys.length] ?? null;
}
