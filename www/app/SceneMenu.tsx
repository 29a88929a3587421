import type { JSX } from "preact";
import { useCell } from "../common/cell.ts";
import { Icon } from "../common/Icon.tsx";
import { Menu } from "../common/Menu.tsx";
import { INTRO } from "./address.ts";
import type { Parts } from "./Page.tsx";

/** Every preset, by lab. */
export function SceneMenu({ run, editor }: Pick<Parts, "run" | "editor">): JSX.Element | null {
  const setup = useCell(run.setup);
  const current = setup?.presets.find(({ name }) => name === setup.preset);
  if (!setup || !current) return null;
  const presets = setup.presets.toSorted(
    (a, b) => Number(b.name === INTRO) - Number(a.name === INTRO),
  );
  const shown = setup.trace ? "Your trace" : current.label;
  const remark = current.name === INTRO ? "teaching scene" : setup.edited && "changed";
  const face = (
    <>
      <span class="unseen">Scene: </span>
      <strong>{shown}</strong>
      {!setup.trace && remark && <small>{remark}</small>}
      <Icon name="down" />
    </>
  );
  return (
    <div class="scene">
      <Menu id="scenes" face={face}>
        {[...new Set(presets.map(({ lab }) => lab))].map((lab) => (
          <section key={lab} aria-label={`${lab} lab`}>
            <h2>{lab}</h2>
            {presets
              .filter((preset) => preset.lab === lab)
              .map(({ name, label, help }) => (
                <button
                  key={name}
                  id={`scene-${name}`}
                  type="button"
                  aria-current={name === current.name && !setup.trace}
                  onClick={() => editor.apply({ kind: "preset", name })}
                >
                  <strong>{label}</strong>
                  <small>{help}</small>
                </button>
              ))}
          </section>
        ))}
      </Menu>
    </div>
  );
}
