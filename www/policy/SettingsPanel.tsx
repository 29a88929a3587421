// A challenge that is answered with settings. Its controls take the place of the page's own.

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { useCell } from "../common/cell.ts";
import { save } from "../common/files.ts";
import { IconButton } from "../common/Icon.tsx";
import { runIn } from "../engine/links.ts";
import type { AllowedControl, Control } from "../engine/types.ts";
import { departure } from "../generated/driftcache.js";
import { DialogButton } from "../layout/DialogButton.tsx";
import { Field } from "../sliders/Field.tsx";
import { Brief } from "./Brief.tsx";
import { Starts, type StartsProps } from "./Starts.tsx";

/** A slider has at most this many steps, unless its parameter declares them. */
const STEPS = 100;

function narrowed(control: Control, { accepts, range, texts }: AllowedControl): Control {
  const step = ([low, high]: [number, number]): number =>
    control.slider?.[2] ?? 10 ** Math.ceil(Math.log10((high - low) / STEPS));
  return {
    ...control,
    accepts,
    instead: null,
    slider: range && [...range, step(range)],
    choices: control.choices?.filter(({ name }) => texts.includes(name)) ?? null,
  };
}

export function SettingsPanel(parts: StartsProps): JSX.Element | null {
  const { run, editor, layout, workshop, homework } = parts;
  const [challenge, setup] = [useCell(homework.challenge), useCell(run.setup)];
  useCell(run.link);
  // The editor's link does not lag behind a change of scene.
  const link = runIn(editor.link);
  const strayed = useMemo(
    () => challenge && link && departure(challenge.text, link),
    [challenge, link],
  );
  if (!challenge || !setup) return null;
  const all = setup.groups.flatMap(({ controls }) => controls);
  const controls = challenge.controls.flatMap((allowed) =>
    all.filter(({ key }) => key === allowed.key).map((it) => narrowed(it, allowed)),
  );
  const lines = controls.map(({ key, text }) => `${key} = "${text}"\n`);
  return (
    <aside class="controls homework" aria-label="Challenge">
      <div class="actions">
        <Starts {...parts} />
        <IconButton
          icon="save"
          label="Save the settings"
          onClick={() => save("settings.toml", new Blob(lines))}
        />
        <IconButton
          icon="close"
          label="Leave the challenge"
          onClick={() => workshop.leaveChallenge()}
        />
      </div>
      <Brief challenge={challenge} />
      {controls.map((control) => (
        <Field key={control.key} control={control} editor={editor} />
      ))}
      <div class="outcome">
        <p role="status">{strayed && `${strayed.replace(/^./, (it) => it.toUpperCase())}.`}</p>
        {strayed && (
          <button type="button" onClick={() => workshop.startAgain()}>
            Start again
          </button>
        )}
        <DialogButton name="Score" host={layout} />
      </div>
    </aside>
  );
}
