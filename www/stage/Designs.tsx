// The slides' space of designs, over the picture. A click on a cell runs its scheme.

import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { useCell } from "../common/cell.ts";
import { IconButton } from "../common/Icon.tsx";
import type { Parts } from "../layout/parts.ts";
import { switchesOf } from "./switches.ts";

/** The scene that opens on the grid. */
const SCENE = "slide-designs";

export function Designs({ run, editor, layout }: Parts): JSX.Element | null {
  const [setup, side] = [useCell(run.setup), useCell(layout.designs)];
  const view = useCell(run.readout)?.view;
  useLayoutEffect(() => {
    const reset = (): void => {
      layout.designs.value = run.setup.value?.preset === SCENE ? 0 : null;
    };
    const watches = [
      editor.opened.watch(reset),
      editor.changed.watch((edit) => edit?.kind === "preset" && reset()),
    ];
    return () => {
      for (const unwatch of watches) unwatch();
    };
  }, [run, editor, layout]);
  const own = switchesOf(setup, view, side ?? 0).find(({ designs }) => designs);
  if (side === null || !own?.designs || (side > 0 && !setup?.comparison)) return null;
  const { levels, initiatives, states, cells } = own.designs;
  const close = (): void => {
    layout.designs.value = null;
  };
  const choose = (text: string): void => {
    editor.apply({ kind: "type", key: own.edited, text });
    close();
  };
  const cell = (...places: number[]): JSX.Element => (
    <td key={places[0]}>
      <div>
        {own.schemes
          .filter(({ name }) => cells.some((it) => it.join() === [name, places].join()))
          .map(({ name, short, label, help }) => (
            <button
              key={name}
              type="button"
              title={`${label}. ${help}`}
              aria-pressed={name === own.control.text}
              onClick={() => choose(name)}
            >
              {short}
            </button>
          ))}
      </div>
    </td>
  );
  return (
    <section class="designs" aria-label="The space of designs">
      <div class="heading">
        <h2>
          How fresh is a read, who acts, and does the source keep track? Click a scheme to run it.
        </h2>
        <IconButton icon="close" label="Close the designs" onClick={close} />
      </div>
      <table>
        <thead>
          <tr>
            <th scope="col">Initiative</th>
            <th scope="col">State</th>
            {levels.map((level) => (
              <th key={level} scope="col">
                {level}
              </th>
            ))}
          </tr>
        </thead>
        {initiatives.map((initiative, by) => (
          <tbody key={initiative}>
            {states.map((state, keeping) => (
              <tr key={state}>
                {keeping === 0 && (
                  <th scope="rowgroup" rowSpan={states.length}>
                    {initiative}
                  </th>
                )}
                <th scope="row">{state}</th>
                {levels.map((_, level) => cell(level, by, keeping))}
              </tr>
            ))}
          </tbody>
        ))}
      </table>
    </section>
  );
}
