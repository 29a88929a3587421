import type { JSX } from "preact";
import { useCell } from "../common/cell.ts";
import { Icon, IconButton } from "../common/Icon.tsx";
import logo from "../icon.svg";
import { TracePicker } from "../traces/Trace.tsx";
import { DialogButton } from "./Dialogs.tsx";
import type { AllParts, Parts } from "./Page.tsx";

export function Header({ run, editor, theme, batches, layout }: AllParts): JSX.Element {
  const [dark, comparing] = [useCell(theme.dark), Boolean(useCell(run.setup)?.comparison)];
  const views = { batches, layout };
  return (
    <header>
      <h1>
        <img src={logo} alt="" />
        Driftcache
      </h1>
      <Presets run={run} editor={editor} />
      <nav aria-label="Views">
        <DialogButton name="Lessons" {...views} />
        <button
          type="button"
          title={comparing ? "Back to one run" : "Two runs side by side"}
          aria-pressed={comparing}
          onClick={() => editor.apply({ kind: "compare", on: !comparing })}
        >
          <Icon name="sides" />
          <span>Compare</span>
        </button>
        <DialogButton name="Experiments" {...views} />
        <DialogButton name="Papers" {...views} />
      </nav>
      <div class="actions">
        <TracePicker editor={editor} label="Open trace" />
        <IconButton icon="dice" label="New seed" onClick={() => editor.apply({ kind: "seed" })} />
        <DialogButton name="Share" plain {...views} />
        <IconButton icon="screen" label="Present" onClick={() => layout.present(true)} />
        <DialogButton name="Help" plain {...views} />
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
