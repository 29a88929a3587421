// An answer's marks in a challenge, beside the papers' schemes and the bound.

import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { useCell } from "../common/cell.ts";
import { Dialog } from "../common/Dialog.tsx";
import { save } from "../common/files.ts";
import { Icon } from "../common/Icon.tsx";
import { Refusal } from "../common/Refusal.tsx";
import type { DialogProps } from "../layout/parts.ts";
import { type Homework, isOfSettings } from "./homework.ts";
import type { Workshop } from "./workshop.ts";

export function Score({
  workshop,
  run,
  player,
  homework,
  onClose,
}: DialogProps & { workshop: Workshop; homework: Homework }): JSX.Element {
  const [board, fault] = [useCell(homework.board), useCell(homework.pool.fault)];
  const { title = "", seeds, name, text = "" } = homework.challenge.value ?? {};
  const isSettings = isOfSettings(homework.challenge.value);
  // Before the first paint, or the last answer's marks would show for a moment.
  useLayoutEffect(() => {
    player.play(false);
    homework.score(isSettings ? run.link.value : workshop.draft.value);
    return () => homework.pool.cancel();
  }, [homework, player, workshop, run, isSettings]);
  const [heading = [], ...rows] = board?.table ?? [];
  const isMarked = !!board && board.done === board.runs;
  const error = board?.error ?? (isMarked ? null : fault);
  const isRunning = !error && !isMarked;
  const counts = isSettings ? "Only its own controls count." : "The sliders play no part.";
  return (
    <Dialog
      kind="sheet score"
      title={title}
      about={`Means over ${seeds} seeds of the challenge's own scenario, with 95% intervals. ${counts}`}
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
          {!name && isMarked && <Trial homework={homework} />}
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

/** Tells a challenge's author whether it can be passed with no idea. */
function Trial({ homework }: { homework: Homework }): JSX.Element {
  const [trial, fault] = [useCell(homework.trial), useCell(homework.pool.fault)];
  const pending = fault
    ? `The idea-free answers could not be tried: ${fault}`
    : "Trying whether an answer with no idea passes this challenge…";
  return (
    <div class="trial">
      <p role="status">{trial?.words ?? pending}</p>
      {!!trial?.passing.length && (
        <details>
          <summary>Show which</summary>
          <ul>
            {trial.passing.map((answer) => (
              <li key={answer}>
                <code>{answer}</code>
              </li>
            ))}
          </ul>
        </details>
      )}
    </div>
  );
}
