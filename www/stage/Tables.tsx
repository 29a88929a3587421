// The stage and the charts without pictures.

import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { useCell } from "../common/cell.ts";
import { Dialog } from "../common/Dialog.tsx";
import { SIDES, SidePicker } from "../compare/Compare.tsx";
import type { DialogProps, Parts } from "../layout/parts.ts";

export function Tables({ run, player, onClose }: DialogProps): JSX.Element {
  const [tables, readout] = [useCell(run.tables), useCell(run.readout)];
  const { side } = player.view;
  useLayoutEffect(() => {
    player.play(false);
    run.askTables({ ...player.view, side });
  }, [run, player, side]);
  const head = (titles: string[]): JSX.Element => (
    <thead>
      <tr>
        {titles.map((title) => (
          <th key={title} scope="col">
            {title}
          </th>
        ))}
      </tr>
    </thead>
  );
  const cells = (values: string[]): JSX.Element[] =>
    values.map((value, place) => <td key={place}>{value}</td>);
  const inspect = (node: number): void => {
    player.select({ node });
    onClose();
  };
  return (
    <Dialog kind="sheet" title="As tables" about={readout?.summary ?? ""} onClose={onClose}>
      <SidePicker run={run} player={player} />
      {!tables && <p>Working out the run…</p>}
      {tables && (
        <div class="halves">
          <table>
            <caption>{tables.stage.caption}</caption>
            {head(tables.stage.head)}
            <tbody>
              {tables.stage.rows.map(([node, [name, ...rest]], place) => (
                <tr key={place}>
                  <th scope="row">
                    <button
                      type="button"
                      aria-label={`Inspect node ${name}`}
                      onClick={() => inspect(node)}
                    >
                      {name}
                    </button>
                  </th>
                  {cells(rest)}
                </tr>
              ))}
            </tbody>
          </table>
          <table>
            <caption>The charts, over the whole run</caption>
            {head([
              "Time",
              ...(readout?.charts.map(({ title, unit }) => (unit ? `${title}, ${unit}` : title)) ??
                []),
            ])}
            <tbody>
              {tables.charts.map(([clock, ...values]) => (
                <tr key={clock}>
                  <th scope="row">{clock}</th>
                  {cells(values)}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </Dialog>
  );
}

/** Says what the viewer's last input came to, once the run stands still. */
export function Announcer({ run, player }: Pick<Parts, "run" | "player">): JSX.Element {
  const [words, setWords] = useState("");
  const found = useCell(run.verdicts).flatMap(({ effect }) =>
    effect?.is_final ? effect.words : [],
  );
  const verdict = found.join(" ");
  useLayoutEffect(
    () => (verdict ? setWords((words) => `${words} ${verdict}`) : undefined),
    [verdict],
  );
  useLayoutEffect(
    () =>
      player.behind.watch((behind) => {
        const readout = run.readout.value;
        if (behind || !readout) return;
        const told = readout.narration?.explanation.headline;
        if (told) return setWords(`${readout.clock}. ${told}`);
        const { title, subtitle } = readout.inspection;
        const sides = run.sides.value.flatMap(({ inspection, charts, effect }, side, all) => [
          ...(effect ? [effect.sentence] : []),
          all.length > 1 ? `Side ${SIDES[side]}: ${inspection.caption}` : inspection.caption,
          ...charts.map(({ title, value, caption }) => `${title}: ${value} ${caption}.`),
        ]);
        const picked = title ? [`${title}, ${subtitle}.`] : [];
        setWords([`${readout.clock}.`, ...picked, ...sides].join(" "));
      }),
    [run, player],
  );
  return (
    <p class="unseen" aria-live="polite">
      {words}
    </p>
  );
}
