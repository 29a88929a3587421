// The form that plans an experiment.

import type { JSX } from "preact";
import { Copy } from "../common/Copy.tsx";
import { useCell } from "../common/cell.ts";
import { Icon } from "../common/Icon.tsx";
import { Refusal } from "../common/Refusal.tsx";
import { addressOf, shareable } from "../engine/links.ts";
import type { Control, Form, PolicyChoice } from "../engine/types.ts";
import { policyChoices, suggestValues } from "../generated/driftcache.js";
import { Axes } from "./Axes.tsx";
import { type Experiments, present } from "./experiments.ts";
import { counted, Fault, Working } from "./Output.tsx";

const MAX_AXES = 3;
/** The newest so many are offered. */
const MAX_DRAFTS = 8;

interface Props {
  experiments: Experiments;
  drafts: string[];
}

export function Plan({ experiments, drafts }: Props): JSX.Element | null {
  const [base, form] = [useCell(experiments.base), useCell(experiments.form)];
  if (!base) return null;
  const { groups } = base.setup;
  const controls = groups.flatMap(({ controls }) => controls);
  const change = (changes: Partial<Form>): void => {
    experiments.form.value = { ...form, ...changes };
  };
  const isFree = ({ key }: Control): boolean =>
    !["seed", "policy"].includes(key) && !form.axes.some(([taken]) => taken === key);
  const add = ({ currentTarget }: { currentTarget: HTMLSelectElement }): void => {
    const key = currentTarget.value;
    currentTarget.value = "";
    const control = controls.find((control) => control.key === key);
    const values = control?.choices
      ? present(base.scenario, control)
      : suggestValues(base.scenario, key, control?.slider);
    change({ axes: [...form.axes, [key, values]] });
  };
  const policies = (key: string, values: string): PolicyChoice[] => {
    // A link's policies stay on offer once they are unticked.
    const linked = base.form?.axes.find(([it]) => it === key)?.[1] ?? "";
    return policyChoices(base.scenario, key, `${linked},${values}`, drafts.slice(0, MAX_DRAFTS));
  };
  const submit = (event: Event): void => {
    event.preventDefault();
    experiments.start();
  };
  return (
    <form class="plan" onSubmit={submit}>
      <Axes
        axes={form.axes}
        controls={controls}
        policies={policies}
        onChange={(axes) => change({ axes })}
      />
      {form.axes.length < MAX_AXES && (
        <select aria-label="Vary a parameter or scheme" onChange={add}>
          <option value="">Vary a parameter or scheme…</option>
          {groups.map(({ title, controls }) => (
            <optgroup key={title} label={title}>
              {controls.filter(isFree).map(({ key, label }) => (
                <option key={key} value={key}>
                  {label}
                </option>
              ))}
            </optgroup>
          ))}
        </select>
      )}
      <div class="field">
        <label for="seeds">Seeds</label>
        <input
          id="seeds"
          type="text"
          inputMode="numeric"
          autocomplete="off"
          value={form.seeds}
          onInput={({ currentTarget }) => change({ seeds: currentTarget.value })}
        />
        <p>Every point meets the same seeds. More of them narrow the intervals.</p>
      </div>
      <Launch experiments={experiments} />
    </form>
  );
}

function Launch({ experiments }: { experiments: Experiments }): JSX.Element | null {
  const { pool } = experiments;
  const [draft, shown] = [useCell(experiments.draft), useCell(experiments.shown)];
  const busy = useCell(pool.busy);
  if (!draft) return null;
  const begun = "link" in draft && shown?.link === draft.link && shown.done > 0 ? shown : null;
  return (
    <div class="launch">
      {"refusal" in draft ? (
        <Refusal text={draft.refusal} />
      ) : (
        <p role="status">
          {draft.size}
          {begun &&
            !busy &&
            (begun.done < begun.runs ? `, ${counted(begun.done)} done` : ", all done")}
        </p>
      )}
      <Fault pool={pool} />
      {busy && shown && (
        <Working done={shown.done} runs={shown.runs} onCancel={() => pool.cancel()} />
      )}
      {!busy && "link" in draft && (
        <div class="actions">
          {(!begun || begun.done < begun.runs) && (
            <button type="submit" class="primary">
              <Icon name="play" />
              {begun?.wasBegun ? "Continue" : "Run"}
            </button>
          )}
          <Copy
            label="Copy link"
            text={() => shareable(addressOf(experiments.link ?? ""))}
            refusal={pool.fault}
          />
        </div>
      )}
    </div>
  );
}
