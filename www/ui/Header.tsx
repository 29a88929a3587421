import type { JSX } from "preact";
import { useCell } from "../cell.ts";
import { Icon, IconButton } from "./Icon.tsx";
import type { AllParts, Parts } from "./Page.tsx";
import { Share } from "./Share.tsx";
import { TracePicker } from "./Trace.tsx";
import { Views } from "./Views.tsx";

export function Header({ run, player, editor, theme, evidence }: AllParts): JSX.Element {
  const dark = useCell(theme.dark);
  return (
    <header>
      <h1>
        <img src={new URL("icon.svg", import.meta.url).href} alt="" />
        Driftcache
      </h1>
      <Presets run={run} editor={editor} />
      <Views run={run} player={player} editor={editor} theme={theme} evidence={evidence} />
      <div class="actions">
        <TracePicker editor={editor} label="Open trace" />
        <button
          type="button"
          title="Another world with the same settings"
          onClick={() => editor.apply({ kind: "seed" })}
        >
          <Icon name="dice" />
          <span>New seed</span>
        </button>
        <Share
          what="this scenario and moment"
          link={() => run.link.value}
          refusal={editor.refusal}
        />
        <IconButton
          icon={dark ? "sun" : "moon"}
          label={dark ? "Light theme" : "Dark theme"}
          onClick={() => theme.toggle()}
        />
      </div>
    </header>
  );
}

function Presets({ run, editor }: Pick<Parts, "run" | "editor">): JSX.Element | null {
  const setup = useCell(run.setup);
  const current = setup?.presets.find((preset) => preset.name === setup.preset);
  if (!setup || !current) return null;
  const firstOfLab = setup.presets.filter(
    (preset, index) => setup.presets.findIndex(({ lab }) => lab === preset.lab) === index,
  );
  const open = (event: { currentTarget: HTMLSelectElement }): void => {
    editor.apply({ kind: "preset", name: event.currentTarget.value });
  };
  return (
    <div class="presets">
      <select aria-label="Lab" onChange={open}>
        {firstOfLab.map(({ name, lab }) => (
          <option key={name} value={name} selected={lab === current.lab}>
            {lab}
          </option>
        ))}
      </select>
      <select
        aria-label="Preset"
        title={current.help}
        value={setup.edited ? "" : current.name}
        onChange={open}
      >
        {setup.edited && (
          <option value="" disabled>
            {setup.trace ?? `${current.label}, changed`}
          </option>
        )}
        {setup.presets
          .filter(({ lab }) => lab === current.lab)
          .map(({ name, label }) => (
            <option key={name} value={name}>
              {label}
            </option>
          ))}
      </select>
    </div>
  );
}
