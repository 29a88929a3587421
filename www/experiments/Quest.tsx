// The form that plans a search.

import type { JSX } from "preact";
import { Copy } from "../common/Copy.tsx";
import { useCell } from "../common/cell.ts";
import { Icon, IconButton } from "../common/Icon.tsx";
import { Refusal } from "../common/Refusal.tsx";
import { addressOf, shareable } from "../engine/links.ts";
import type { Quest } from "../engine/types.ts";
import { Axes } from "./Axes.tsx";
import type { Explorer } from "./explorer.ts";
import { Fault, Working } from "./Output.tsx";

type Props = { explorer: Explorer };

export function QuestForm({ explorer }: Props): JSX.Element | null {
  const [base, quest] = [useCell(explorer.base), useCell(explorer.quest)];
  if (!base || !quest) return null;
  const { metrics, setup } = base;
  const { goals, over, axes } = quest;
  const change = (changes: Partial<Quest>): void => {
    explorer.quest.value = { ...quest, ...changes };
  };
  const metricMenu = (label: string, value: string, choose: (key: string) => void): JSX.Element => (
    <select
      aria-label={label}
      value={value}
      onChange={({ currentTarget }) => choose(currentTarget.value)}
    >
      {metrics.map(({ key, label, help }) => (
        <option key={key} value={key} title={help}>
          {label}
        </option>
      ))}
    </select>
  );
  const goal = ([key, isAtLeast, limit]: Quest["goals"][number], at: number): JSX.Element => {
    const set = (goal: Quest["goals"][number]): void => change({ goals: goals.with(at, goal) });
    return (
      <div key={at} class="goal">
        {metricMenu(`Goal ${at + 1}`, key, (key) => set(explorer.firstGoal(key)))}
        <select
          aria-label={`Side of goal ${at + 1}`}
          value={String(isAtLeast)}
          onChange={({ currentTarget }) => set([key, currentTarget.value === "true", limit])}
        >
          <option value="true">at least</option>
          <option value="false">at most</option>
        </select>
        <input
          type="text"
          aria-label={`Limit of goal ${at + 1}`}
          autocomplete="off"
          value={limit}
          onInput={({ currentTarget }) => set([key, isAtLeast, currentTarget.value])}
        />
        {goals.length > 1 && (
          <IconButton
            icon="close"
            class="plain removes"
            label={`Remove goal ${at + 1}`}
            onClick={() => change({ goals: goals.toSpliced(at, 1) })}
          />
        )}
      </div>
    );
  };
  const isFree = (key: string): boolean =>
    key !== quest.minimise && goals.every(([it]) => it !== key);
  const spare = metrics.find(({ key, unit }) => unit === "ratio" && isFree(key));
  const controls = setup.groups.flatMap(({ controls }) => controls);
  const isVaried = (key: string): boolean => axes.some(([it]) => it === key);
  // Under another scheme, a slider that is idle now may have an effect.
  const sliders = controls.filter(
    (it) =>
      !isVaried(it.key) &&
      (over.includes(it.key) ||
        (it.view !== null &&
          (axes.length > 0 || (!it.idle && setup.groups[0]?.controls.includes(it))))),
  );
  const schemes = setup.groups[1]?.controls.filter((it) => it.choices && !isVaried(it.key)) ?? [];
  const addScheme = ({ currentTarget }: { currentTarget: HTMLSelectElement }): void => {
    const { key = "", choices } = schemes.find(({ key }) => key === currentTarget.value) ?? {};
    const names = choices?.map(({ name }) => name).filter((name) => name !== "script") ?? [];
    currentTarget.value = "";
    change({ axes: [...axes, [key, names.join(", ")]] });
  };
  const submit = (event: Event): void => {
    event.preventDefault();
    explorer.start();
  };
  return (
    <form class="plan" onSubmit={submit}>
      <fieldset class="axis quest" aria-label="Goals">
        <h3>Goals</h3>
        {spare && (
          <IconButton
            icon="plus"
            label="Add a goal"
            onClick={() => change({ goals: [...goals, explorer.firstGoal(spare.key)] })}
          />
        )}
        {goals.map(goal)}
        <h3>Make least</h3>
        {metricMenu("Make least", quest.minimise, (minimise) => change({ minimise }))}
      </fieldset>
      <fieldset class="axis quest" aria-label="Sliders to move">
        <h3>Sliders to move</h3>
        <div class="ticks">
          {sliders.map(({ key, label, help }) => (
            <label key={key} title={help}>
              <input
                type="checkbox"
                checked={over.includes(key)}
                onChange={({ currentTarget }) =>
                  change({
                    over: currentTarget.checked ? [...over, key] : over.filter((it) => it !== key),
                  })
                }
              />
              {label}
            </label>
          ))}
        </div>
      </fieldset>
      <Axes axes={axes} controls={controls} onChange={(axes) => change({ axes })} />
      {schemes.length > 0 && (
        <select aria-label="Try other schemes too" onChange={addScheme}>
          <option value="">Try other schemes too…</option>
          {schemes.map(({ key, label }) => (
            <option key={key} value={key}>
              {label}
            </option>
          ))}
        </select>
      )}
      <Launch explorer={explorer} />
    </form>
  );
}

function Launch({ explorer }: Props): JSX.Element | null {
  const { pool } = explorer;
  const [draft, shown, busy] = [
    useCell(explorer.draft),
    useCell(explorer.shown),
    useCell(pool.busy),
  ];
  const unkept = useCell(explorer.unkept);
  if (!draft) return null;
  const [done = 0, runs = 0] = shown?.progress ?? [];
  return (
    <div class="launch">
      <Refusal text={"refusal" in draft ? draft.refusal : unkept} />
      <Fault pool={pool} />
      {busy && <Working done={done} runs={runs} isRough onCancel={() => explorer.stop()} />}
      {!busy && "link" in draft && (
        <div class="actions">
          {!shown?.conclusion && (
            <button type="submit" class="primary">
              <Icon name="play" />
              {done > 0 ? "Continue" : "Run"}
            </button>
          )}
          <Copy
            label="Copy link"
            text={() => shareable(addressOf(draft.link))}
            refusal={pool.fault}
          />
        </div>
      )}
    </div>
  );
}
