// What takes the place of the header's buttons and of the settings, on a projector.

import type { JSX } from "preact";
import { useCell } from "../common/cell.ts";
import { Icon, IconButton } from "../common/Icon.tsx";
import { Menu } from "../common/Menu.tsx";
import type { Parts } from "../layout/parts.ts";
import { ReadingSwitch } from "../papers/ReadingSwitch.tsx";
import { KeptField } from "../sliders/Controls.tsx";
import type { Curves } from "../sliders/curves.ts";
import { framed, presented } from "./clicker.ts";

/** More sliders than this fit a projector only without their curves. */
const MOST_WITH_CURVES = 5;

export function PresentActions({ run, editor, layout }: Parts): JSX.Element {
  const [setup, hidden] = [useCell(run.setup), useCell(layout.hidden)];
  const toggle = (key: string): void => {
    layout.hidden.value = hidden.includes(key)
      ? hidden.filter((it) => it !== key)
      : [...hidden, key];
  };
  return (
    <>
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
  curves,
}: Parts & { curves: Curves }): JSX.Element | null {
  const setup = useCell(run.setup);
  useCell(layout.active);
  useCell(layout.hidden);
  // Another view may have another switch.
  useCell(run.readout);
  const [shown, active] = [presented({ run, layout }), framed({ run, layout })?.key];
  const hasRoom = shown.length <= MOST_WITH_CURVES;
  if (!setup || shown.length === 0) return null;
  return (
    <aside class="controls" aria-label="Parameters">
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
