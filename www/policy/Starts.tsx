import type { JSX } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { useCell } from "../common/cell.ts";
import { FileInput } from "../drafts/FileInput.tsx";
import { titleOf } from "../engine/policies.ts";
import type { Parts } from "../layout/parts.ts";
import { EXAMPLES } from "./examples.ts";
import { builtIn, type Homework, isOfSettings } from "./homework.ts";
import type { Workshop } from "./workshop.ts";

export type StartsProps = Parts & {
  workshop: Workshop;
  homework: Homework;
  openFile: (file: File) => void;
};

/** The examples, the challenges and the user's own files, in one menu. */
export function Starts({ workshop, layout, homework, openFile }: StartsProps): JSX.Element {
  const [all, picker] = [useMemo(builtIn, []), useRef<HTMLInputElement>(null)];
  const challenge = useCell(homework.challenge);
  const choose = ({ currentTarget }: { currentTarget: HTMLSelectElement }): void => {
    const { value } = currentTarget;
    currentTarget.value = "";
    const example = EXAMPLES[Number(value)];
    if (value === "file") picker.current?.click();
    else if (value === "drafts") layout.sheet.value = "Drafts";
    else if (value === "leave") workshop.leaveChallenge();
    else if (value === "again") workshop.startAgain();
    else if (example) workshop.replace("choosing the example", example);
    else workshop.take({ name: value });
  };
  const challenges = (ofSettings: boolean): JSX.Element[] =>
    all
      .filter((it) => isOfSettings(it) === ofSettings)
      .map(({ name, title }) => (
        <option key={name} value={name}>
          {title}
        </option>
      ));
  return (
    <>
      <select aria-label="Start from" onChange={choose}>
        <option value="">Start from…</option>
        <optgroup label="Example policies">
          {EXAMPLES.map((text, index) => (
            <option key={text} value={index}>
              {titleOf(text)}
            </option>
          ))}
        </optgroup>
        <optgroup label="Challenges with settings">{challenges(true)}</optgroup>
        <optgroup label="Challenges with code">{challenges(false)}</optgroup>
        {challenge && <option value="again">Start this challenge again</option>}
        {challenge && <option value="leave">Leave the challenge</option>}
        <option value="drafts">One of your drafts…</option>
        <option value="file">A policy or a challenge in a file…</option>
      </select>
      <FileInput input={picker} accept=".rhai,.toml,.txt" open={openFile} />
    </>
  );
}
