// The dialog that turns the stage into files for a slide.

import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { useCell } from "../common/cell.ts";
import { Dialog } from "../common/Dialog.tsx";
import { save, svgFile } from "../common/files.ts";
import { Icon } from "../common/Icon.tsx";
import { Refusal } from "../common/Refusal.tsx";
import { scriptAddress } from "../engine/assets.ts";
import { messageOf } from "../engine/messages.ts";
import type { Palette } from "../generated/driftcache.js";
import type { DialogProps } from "../layout/parts.ts";
import { FRAMES_EACH_SECOND, type Shots, Studio } from "./shots.ts";
import { camera, FULL_HD, type Shot, statementsOf, svgOf } from "./slide.tsx";

type Format = "PNG" | "SVG" | "GIF" | "Video";

const encoders = (): Promise<typeof import("./encoders.ts")> =>
  import(scriptAddress("encoders.js"));

async function encode(
  { run }: Studio,
  shots: AsyncIterable<Shot>,
  format: Format,
  palette: Palette,
): Promise<Blob> {
  const shoot = camera(run, palette, format === "GIF" ? 1 : FULL_HD);
  if (format === "GIF" || format === "Video") {
    const frames = async function* (): AsyncGenerator<CanvasRenderingContext2D> {
      for await (const shot of shots) yield shoot(shot);
    };
    const { gif, video } = await encoders();
    return (format === "GIF" ? gif : video)(frames(), FRAMES_EACH_SECOND);
  }
  const files: [string, Blob][] = [];
  for await (const shot of shots) {
    const file =
      format === "SVG"
        ? svgFile(svgOf(run, palette, shot))
        : await new Promise<Blob | null>((made) => shoot(shot).canvas.toBlob(made));
    if (!file) throw new Error("the browser could not write the picture");
    files.push([`step-${String(files.length).padStart(2, "0")}.${format.toLowerCase()}`, file]);
  }
  return files.length === 1 && files[0] ? files[0][1] : (await encoders()).zip(files);
}

export function Slides({ run, player, editor, theme, onClose }: DialogProps): JSX.Element {
  const sliders = useCell(run.setup)?.groups[0]?.controls.filter((it) => it.slider && !it.idle);
  const [chosen, choose] = useState({ steps: "10", seconds: "6", key: sliders?.[0]?.key ?? "" });
  const [[share, setShare], [fault, setFault]] = [useState<number | null>(null), useState("")];
  const isChecking = useCell(run.verdicts).some((_, side) =>
    statementsOf(run, side).some(({ is_final }) => !is_final),
  );
  const working = useRef<Studio | null>(null);
  const stop = (): void => {
    working.current?.close();
    working.current = null;
    setShare(null);
  };
  useLayoutEffect(() => {
    player.play(false);
    return () => working.current?.close();
  }, [player]);

  const make = async (format: Format, series: (studio: Studio) => Shots): Promise<void> => {
    const studio = new Studio(run, player.view, editor.file);
    working.current = studio;
    setShare(0);
    setFault("");
    const counted = async function* (): AsyncGenerator<Shot> {
      for await (const [shot, done] of series(studio)) {
        if (working.current !== studio) throw new Error("it was stopped");
        setShare(done);
        yield shot;
        // Lets the page draw its progress, and hear the Stop button.
        await new Promise((resume) => setTimeout(resume));
      }
    };
    try {
      const file = await encode(studio, counted(), format, theme.palette.value);
      save(`driftcache.${/\/(\w+)/.exec(file.type)?.[1]}`, file);
    } catch (fault) {
      if (working.current === studio) setFault(`The file could not be made: ${messageOf(fault)}`);
    }
    if (working.current === studio) stop();
  };
  const buttons = (name: string, formats: Format[], series: (it: Studio) => Shots): JSX.Element => (
    <div class="line">
      {formats.map((format) => (
        <button
          key={format}
          type="button"
          aria-label={`${name} as ${format}`}
          disabled={share !== null}
          onClick={() => make(format, series)}
        >
          <Icon name="save" />
          {format}
        </button>
      ))}
    </div>
  );
  const menu = (key: keyof typeof chosen, label: string, choices: string[][]): JSX.Element => (
    <select
      aria-label={label}
      value={chosen[key]}
      onChange={({ currentTarget }) => choose({ ...chosen, [key]: currentTarget.value })}
    >
      {choices.map(([value, text = value]) => (
        <option key={value} value={value}>
          {text}
        </option>
      ))}
    </select>
  );
  const counts = (...all: number[]): string[][] => all.map((count) => [String(count)]);
  const [swept, speed] = [sliders?.find(({ key }) => key === chosen.key), player.speed.value];
  const [seconds, narrated] = [Number(chosen.seconds), player.narrated.value];
  const left = ((run.setup.value?.span.end ?? 0) - player.view.time) / speed;
  const isOver = !narrated && left * FRAMES_EACH_SECOND < 2;
  const cut = isOver
    ? ". The run is at its end: drag the timeline back first."
    : !narrated && left < seconds && `. The run ends after ${left.toFixed(1)} of them.`;
  return (
    <Dialog
      kind="sheet slides"
      title="For slides"
      about="Each has its caption and legend. A GIF is 1024 pixels wide, and the rest 1920."
      onClose={onClose}
    >
      <Refusal text={fault} />
      <div class="exports">
        <p>This moment</p>
        {buttons("This moment", ["PNG", "SVG"], (studio) => studio.moment())}
        <p>
          This moment and up to {menu("steps", "Steps", counts(5, 10, 20, 40, 80))} narrated steps
        </p>
        {buttons("The steps", ["PNG", "SVG"], (studio) => studio.steps(Number(chosen.steps)))}
        <p>
          The next {menu("seconds", "Seconds", counts(2, 4, 6, 10, 20, 30))} seconds of play,{" "}
          {narrated ? "narrated" : `at ×${speed}`}
          {cut}
        </p>
        {buttons("The stretch", isOver ? [] : ["GIF", "Video"], (it) =>
          narrated ? it.narration(seconds) : it.stretch(seconds, speed),
        )}
        {swept && (
          <>
            <p>
              This moment, as{" "}
              {menu("key", "Slider", sliders?.map(({ key, label }) => [key, label]) ?? [])} goes
              from end to end
            </p>
            {buttons("The sweep", ["GIF", "Video"], (studio) => studio.sweep(swept))}
          </>
        )}
      </div>
      {isChecking && (
        <p role="status">The verdict is still being checked, and a file made now leaves it out.</p>
      )}
      {share !== null && (
        <div class="line working">
          <progress aria-label="Making the file" value={share} />
          <button type="button" onClick={stop}>
            Stop
          </button>
        </div>
      )}
    </Dialog>
  );
}
