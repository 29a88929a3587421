import type { JSX } from "preact";
import { useCell } from "../common/cell.ts";
import { IconButton } from "../common/Icon.tsx";
import { SPEEDS } from "../engine/player.ts";
import type { Parts } from "../layout/parts.ts";

const NARRATED = "Narrated";
/** A speed is offered if the whole run then plays for a time between these, in seconds. */
const PLAYS_FOR = [2.5, 6 * 3600] as const;
const DAY = 86_400;
const MOST_DAY_TICKS = 31;

export function Transport({ run, player }: Pick<Parts, "run" | "player">): JSX.Element {
  const playing = useCell(player.playing);
  const [speed, narrated] = [useCell(player.speed), useCell(player.narrated)];
  const { start = 0, end = 0 } = useCell(run.setup)?.span ?? {};
  const suits = (it: number): boolean =>
    it === speed || (it * PLAYS_FOR[0] <= end - start && end - start <= it * PLAYS_FOR[1]);
  const choose = ({ currentTarget: { value } }: { currentTarget: HTMLSelectElement }): void => {
    player.narrated.value = value === NARRATED;
    if (value !== NARRATED) player.speed.value = Number(value);
  };
  return (
    <div class="transport">
      <IconButton icon="back" label="Previous decision" onClick={() => player.step("previous")} />
      <IconButton
        class="play"
        icon={playing ? "pause" : "play"}
        label={playing ? "Pause" : "Play"}
        onClick={() => player.play(!playing)}
      />
      <IconButton icon="step" label="Next decision" onClick={() => player.step("next")} />
      <IconButton icon="replay" label="Replay" onClick={() => player.replay()} />
      <Timeline run={run} player={player} />
      <select
        aria-label="Speed"
        title="Times faster than life, or one decision at a time"
        value={narrated ? NARRATED : speed}
        onChange={choose}
      >
        <option>{NARRATED}</option>
        {SPEEDS.filter(suits).map((speed) => (
          <option key={speed} value={speed}>
            ×{speed}
          </option>
        ))}
      </select>
    </div>
  );
}

function Timeline({ run, player }: Pick<Parts, "run" | "player">): JSX.Element {
  const { start = 0, measured_from = 0, end = 1 } = useCell(run.setup)?.span ?? {};
  const clock = useCell(run.sides)[0]?.clock ?? "";
  const { time } = player.view;
  const step = end - start > 6 * 3600 ? 60 : 1;
  const [min, max] = [Math.floor(start / step) * step, Math.ceil(end / step) * step];
  const share = (moment: number): number => (moment - min) / Math.max(max - min, 1);
  const [firstDay, lastDay] = [Math.floor(start / DAY) + 1, Math.ceil(end / DAY) - 1];
  const count = lastDay - firstDay < MOST_DAY_TICKS ? lastDay - firstDay + 1 : 0;
  const midnights = Array.from({ length: count }, (_, index) => (firstDay + index) * DAY);
  return (
    <>
      <div class="timeline">
        <div class="scale" aria-hidden="true">
          <span style={{ width: `${100 * share(measured_from)}%` }}>
            {measured_from > start && <small>warm-up</small>}
          </span>
          {midnights.map((midnight) => (
            <i key={midnight} style={{ left: `${100 * share(midnight)}%` }} />
          ))}
          {run.setup.value?.interventions.map(([moment], index) => (
            <b key={index} style={{ left: `${100 * Math.min(Math.max(share(moment), 0), 1)}%` }} />
          ))}
        </div>
        <input
          type="range"
          aria-label="Time"
          aria-valuetext={clock}
          min={min}
          max={max}
          step={step}
          value={time}
          style={{ "--share": share(time) }}
          onInput={({ currentTarget }) => player.seek(currentTarget.valueAsNumber)}
        />
      </div>
      <span class="clock" role="timer">
        {clock}
      </span>
    </>
  );
}
