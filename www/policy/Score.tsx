// A policy's marks in a challenge, beside the papers' schemes and the bound.

import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { useCell } from "../common/cell.ts";
import { Dialog } from "../common/Dialog.tsx";
import { save } from "../common/files.ts";
import { Icon } from "../common/Icon.tsx";
import { Refusal } from "../common/Refusal.tsx";
import type { DialogProps } from "../layout/parts.ts";
import type { Homework } from "./homework.ts";
import type { Workshop } from "./workshop.ts";

export function Score({
  workshop,
  player,
  homework,
  onClose,
}: DialogProps & { workshop: Workshop; homework: Homework }): JSX.Element {
  const [board, fault] = [useCell(homework.board), useCell(homework.pool.fault)];
  const { title = "", seeds, name, text = "" } = homework.challenge.value ?? {};
  useEffect(() => {
    player.play(false);
    homework.score(workshop.draft.value);
    return () => homework.pool.cancel();
  }, [homework, player, workshop]);
  const [heading = [], ...rows] = board?.table ?? [];
  const error = board?.error ?? fault;
  const isRunning = !error && (!board || board.done < board.runs);
  return (
    <Dialog
      kind="sheet score"
      title={title}
      about={`Means over ${seeds} seeds of the challenge's own scenario, with 95% intervals. The sliders play no part.`}
      onClose={onClose}
    >
      <Refusal text={error} />
      {board && !error && (
        <>
          <dl>
            {(["goal", "budget"] as const).map((key) => (
              <div key={key}>
                <dt>{key === "goal" ? "Goal" : "Budget"}</dt>
                <dd>{board.brief[key]}</dd>
              </div>
            ))}
          </dl>
          <table aria-busy={isRunning}>
            <thead>
              <tr>
                {heading.map((cell) => (
                  <th key={cell}>{cell}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              {rows.map(([scheme, ...cells], row) => (
                <tr key={scheme} data-role={board.roles[row]}>
                  <th scope="row">{scheme}</th>
                  {cells.map((cell, column) => (
                    <td key={column}>{cell}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </>
      )}
      <div class="line">
        <button type="button" onClick={() => save(`${name || "challenge"}.toml`, new Blob([text]))}>
          <Icon name="save" />
          Save the challenge
        </button>
        <p role="status">{isRunning && board && `${board.done} of ${board.runs} runs`}</p>
      </div>
    </Dialog>
  );
}
