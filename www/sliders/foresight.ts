import type { Editor } from "../engine/editor.ts";
import type { Run } from "../engine/run.ts";
import type { Player } from "../timeline/player.ts";

/** Has the run's worker work out a main slider's likely next values: the one under the pointer, and those beside its own. */
export function bindForesight(run: Run, player: Player, editor: Editor): void {
  const look = (): void => {
    if (player.behind.value) return;
    const [held, main] = [editor.held.value, run.setup.value?.groups[0]?.controls];
    const control = main?.find(({ key }) => key === (held?.key ?? editor.pointed.value?.key));
    const { key = "", slider, number, idle } = control ?? {};
    const positions: number[] = [];
    if (slider && typeof number === "number" && !idle) {
      const [start, end, step] = slider;
      const onward = number < (held?.number ?? number) ? -1 : 1;
      const notch = (by: number): number =>
        start + step * (Math.round((number - start) / step) + by * onward);
      const aimed = held ? null : editor.pointed.value?.aimed;
      const likely = new Set([aimed ?? notch(1), ...[1, -1, 2, -2].map(notch)]);
      likely.delete(notch(0));
      positions.push(...[...likely].filter((it) => start <= it && it < end + step / 2));
    }
    run.foresee({ key, positions, view: player.view });
  };
  for (const cell of [editor.pointed, editor.held, player.behind]) cell.watch(look);
}
