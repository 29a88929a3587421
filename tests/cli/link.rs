//! Links that carry a lesson or a challenge. The browser's tests open them.

use crate::support::{Desk, data};

#[test]
fn a_link_with_a_lesson_is_short_and_still_names_its_scenario() {
    let lesson = data("lesson-v1.toml");
    let desk = Desk::new().with("mine.toml", &lesson);
    let link = desk.prints("link --lesson mine.toml");
    assert!(link.starts_with("#v=1&lesson=1.") && link.len() < lesson.len() * 2 / 3, "{link}");
    let staged = desk.prints("link intro --set k=2 --lesson mine.toml");
    assert_eq!(desk.prints(&format!("link {staged}")), "#v=1&preset=intro&k=2\n");
}

#[test]
fn a_file_that_could_not_open_gets_no_link() {
    let step = "title = \"Mine\"\n[[steps]]\nlink = \"#k=2\"\n";
    // Squares have few repeats, and so do not pack into a link.
    let noise = String::from_iter((0..30_000_u64).map(|it| (it * it).to_string()));
    let desk = Desk::new()
        .with("good.toml", step)
        .with("open.toml", format!("{step}text = \"open"))
        .with("asks.toml", format!("{step}[steps.prediction]\nlink = \"#k=0\""))
        .with("long.toml", format!("{step}text = \"{noise}\""));
    desk.refuses("link --lesson open.toml", &["open.toml", "line 4"]);
    desk.refuses("link --lesson asks.toml", &["step 1", "out of range"]);
    desk.refuses("link --lesson long.toml", &["the limit is 64000", "send the file"]);
    desk.refuses("link --challenge good.toml", &["good.toml", "steps"]);
}
