// What takes the place of the header's buttons and of the settings, on a projector.

import type { JSX } from "preact";
import { useCell } from "../common/cell.ts";
import { Icon, IconButton } from "../common/Icon.tsx";
import { Menu } from "../common/Menu.tsx";
import type { Parts } from "../layout/parts.ts";
import type { Tutor } from "../lessons/tutor.ts";
import { ReadingSwitch } from "../papers/ReadingSwitch.tsx";
import { KeptField } from "../sliders/Controls.tsx";
import type { Curves } from "../sliders/curves.ts";
import { Overrides } from "../sliders/Overrides.tsx";
import { framed, presented } from "./clicker.ts";

/** More sliders than this fit a projector only without their curves. */
const MOST_WITH_CURVES = 5;

/** A lesson's task keeps on show what it may need: Draw, side B, and the control that it points at. */
type Props = Parts & { tutor: Tutor };

export function PresentActions({ run, editor, layout, tutor }: Props): JSX.Element {
  const [setup, hidden] = [useCell(run.setup), useCell(layout.hidden)];
  const [place, drawing] = [useCell(tutor.place), useCell(layout.drawing)];
  const toggle = (key: string): void => {
    layout.hidden.value = hidden.includes(key)
      ? hidden.filter((it) => it !== key)
      : [...hidden, key];
  };
  return (
    <>
      {place && setup?.strokes && !drawing && (
        <button type="button" onClick={() => layout.draw(true)}>
          Draw
        </button>
      )}
      <Menu id="presented" label="Sliders" face={<Icon name="sliders" />}>
        <fieldset>
          <legend>Sliders on show</legend>
          {setup?.groups[0]?.controls.map(({ key, label }) => (
            <label key={key}>
              <input type="checkbox" checked={!hidden.includes(key)} onChange={() => toggle(key)} />
              {label}
            </label>
          ))}
        </fieldset>
        <ReadingSwitch run={run} editor={editor} />
      </Menu>
      <IconButton icon="close" label="Stop presenting" onClick={() => layout.present(false)} />
    </>
  );
}

/** The one that a clicker moves is framed. */
export function PresentedSliders({
  run,
  editor,
  layout,
  tutor,
  curves,
}: Props & { curves: Curves }): JSX.Element | null {
  const setup = useCell(run.setup);
  useCell(layout.active);
  useCell(layout.hidden);
  // Another view may have another switch.
  useCell(run.readout);
  const place = useCell(tutor.place);
  const pointed = place?.lesson.steps[place.index]?.highlight;
  const [shown, active] = [presented({ run, layout }), place ? "" : framed({ run, layout })?.key];
  const extra = setup?.groups.flatMap((it) => it.controls).find(({ key }) => key === pointed);
  if (extra && !shown.includes(extra)) shown.unshift(extra);
  const hasSideB = place && setup?.comparison;
  const hasRoom = shown.length <= MOST_WITH_CURVES && !hasSideB;
  if (!setup || shown.length === 0) return null;
  return (
    <aside class="controls" aria-label="Parameters">
      {hasSideB && <Overrides setup={setup} editor={editor} />}
      <div class="main">
        {shown.map((control) => (
          <div key={control.key} class={control.key === active ? "active" : undefined}>
            <KeptField {...{ control, setup, editor }} curves={hasRoom ? curves : undefined} />
          </div>
        ))}
      </div>
    </aside>
  );
}
