// What the first screen does not show. It is a script of its own, which engine/program.ts loads.

export { Drafts } from "../drafts/Drafts.tsx";
export { ExperimentsDialog } from "../experiments/ExperimentsDialog.tsx";
export { LessonCard } from "../lessons/LessonCard.tsx";
export { Lessons } from "../lessons/Lessons.tsx";
export { lessonAt } from "../lessons/opening.ts";
export { PapersDialog } from "../papers/PapersDialog.tsx";
export { PolicyPanel } from "../policy/PolicyPanel.tsx";
export { Score } from "../policy/Score.tsx";
export { Distributions } from "../results/Distributions.tsx";
export { Share } from "../share/Share.tsx";
export { Board } from "../sketch/Board.tsx";
export { SketchText } from "../sketch/SketchText.tsx";
export { linkOf } from "../sketch/toml.ts";
export { Slides } from "../slides/Slides.tsx";
export { Tables } from "../stage/Tables.tsx";
export { Reading } from "../traces/Reading.tsx";
export { Help } from "./Help.tsx";
