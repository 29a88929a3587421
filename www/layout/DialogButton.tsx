import type { JSX } from "preact";
import { Icon, type IconName } from "../common/Icon.tsx";

const DIALOGS = {
  Lessons: { icon: "book", help: "Guided tours, and your own" },
  Experiments: {
    icon: "flask",
    help: "Sweeps with confidence intervals, and the best setting for a goal",
  },
  Papers: { icon: "paper", help: "The published results, put to the test" },
  Distributions: { icon: "bars", help: "The distributions behind the run" },
  Table: { icon: "table", help: "The stage and the charts as tables" },
  Share: { icon: "link", help: "A link, a QR code, an embedding or a file" },
  Room: { icon: "phone", help: "Phones follow your scene, and vote" },
  Ask: { icon: "bars", help: "Puts a question to the room" },
  "For slides": { icon: "film", help: "Pictures, a GIF or a video of the stage" },
  "As text": { icon: "paper", help: "The sketch in TOML" },
  Reading: { icon: "file", help: "How the trace is read" },
  Score: { icon: "check", help: "Marks your answer against the challenge" },
  Drafts: { icon: "paper", help: "Your policies, answers and sketches" },
  Help: { icon: "help", help: "Keys and glossary" },
} satisfies Record<string, { icon: IconName; help: string }>;

interface Props<Name> {
  name: Name;
  /** What opens the dialog of that name, which for most is the `Layout`. */
  host: { show(name: NoInfer<Name>): void };
  plain?: boolean;
}

/** A plain one is its icon alone. */
export function DialogButton<Name extends keyof typeof DIALOGS>({
  name,
  host,
  plain,
}: Props<Name>): JSX.Element {
  return (
    <button
      type="button"
      class={plain ? "plain" : undefined}
      title={DIALOGS[name].help}
      onClick={() => host.show(name)}
    >
      <Icon name={DIALOGS[name].icon} />
      <span class={plain ? "unseen" : undefined}>{name}</span>
    </button>
  );
}
