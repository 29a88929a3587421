import type { JSX } from "preact";

interface Props {
  id: string;
  value: string;
  choices: { name: string; label: string }[];
  describedBy?: string;
  onChoose: (name: string) => void;
}

/** A native menu cuts a long choice short, so this one lies unseen over a face that wraps. */
export function Select({ id, value, choices, describedBy, onChoose }: Props): JSX.Element {
  return (
    <span class="select">
      <span aria-hidden="true">{choices.find(({ name }) => name === value)?.label}</span>
      <select
        id={id}
        aria-describedby={describedBy}
        value={value}
        onChange={({ currentTarget }) => onChoose(currentTarget.value)}
      >
        {choices.map(({ name, label }) => (
          <option key={name} value={name}>
            {label}
          </option>
        ))}
      </select>
    </span>
  );
}
