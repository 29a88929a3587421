// The schemes that are named and switched on the stage.

import type { Choice, Control, Designs, Setup, ViewName } from "../engine/types.ts";

/** The scheme that a written policy runs, which cannot be chosen without one. */
const SCRIPT = "script";

export interface Switch {
  /** The key that an edit of this side takes. */
  edited: string;
  control: Control;
  schemes: (Choice & { short: string })[];
  designs: Designs | null;
}

/** One side's switches in a view. */
export function switchesOf(setup: Setup | null, view: ViewName | undefined, side = 0): Switch[] {
  if (!setup || !view) return [];
  const named = setup.switches.filter(({ views }) => views.includes(view));
  const own = named.length > 0 ? named : setup.switches.filter(({ views }) => views.length === 0);
  const controls = [
    ...(setup.comparison?.sides[side] ?? []),
    ...setup.groups.flatMap(({ controls }) => controls),
  ];
  return own.flatMap(({ key, schemes, designs }) => {
    const control = controls.find((it) => it.key === key);
    if (!control) return [];
    return {
      edited: side > 0 ? `vs.${key}` : key,
      control,
      schemes: schemes
        .filter(([{ name }]) => name !== SCRIPT || name === control.text)
        .map(([choice, short]) => ({ ...choice, short })),
      designs,
    };
  });
}

export function runningName({ control, schemes }: Switch): string {
  return schemes.find(({ name }) => name === control.text)?.short ?? control.text;
}
