use super::*;
use crate::engine::memo::Memo;
use crate::experiment::Row;

fn entered(challenge: Challenge, answers: &[&str]) -> Marking {
    let answers = answers.iter().map(|text| (String::new(), challenge.enter(text))).collect();
    Marking::new(challenge, answers)
}

fn run(mut marking: Marking) -> Marking {
    let (experiments, mut memo) = (marking.experiments(), Memo::default());
    for nth in 0..marking.challenge.seeds {
        for (entrant, experiment) in experiments.iter().enumerate() {
            let Some(experiment) = experiment else { continue };
            let report = experiment.start(nth, &mut memo).and_then(|run| run.finish());
            marking.keep(entrant, nth, report.map(|report| Row::of(nth, report)));
        }
    }
    marking
}

fn mark(challenge: Challenge, answers: &[&str]) -> Marking {
    run(entered(challenge, answers))
}

fn try_out(challenge: Challenge, answers: &[&str]) -> Marking {
    let mut marking = entered(challenge, answers);
    marking.try_idea_free();
    assert!(marking.trial().is_none());
    run(marking)
}

#[test]
fn every_lab_has_a_challenge_of_settings() {
    let all = BUILT_IN.iter().map(|(_, text)| Challenge::parse(text).unwrap());
    let labs = all.filter(|it| !it.controls.is_empty()).map(|it| it.scenario.lab().name);
    assert_eq!(Vec::from_iter(labs), ["opportunistic", "adhoc", "consistency", "broadcast"]);
}

#[test]
fn a_stored_file_scores_as_it_did_and_its_author_hears_that_a_constant_passes() {
    let stored = Challenge::parse(include_str!("../../../tests/data/challenge-v1.toml")).unwrap();
    let stored = Challenge { functions: vec![Hook::Worth], ..stored };
    let marking = try_out(stored, &[include_str!("../../../policies/smallest.rhai")]);
    let table = marking.table();
    assert!(table[1][1].starts_with("57.0 ±") && table[2][1].starts_with("44.5 ±"), "{table:?}");
    assert_eq!((table.len(), table[1][3].as_str()), (7, "passes"));
    assert!(marking.trial().unwrap().passing.contains(&"fn worth(me, item) { 0 }".to_owned()));
}

#[test]
fn a_policy_cannot_be_fresh_by_keeping_almost_nothing() {
    let open = r#"
        title = "Fresh"
        scenario = "preset=campus"
        seeds = 2
        goal = "fresh_ratio >= 76%"
        budget = "refresh_overhead <= 22"
        rivals = { Passive = "refresh=passive" }
    "#;
    let policy = include_str!("../../../tests/data/policies/no-copies.rhai");
    let mark = &mark(Challenge::parse(open).unwrap(), &[policy]).marks()[0];
    assert!(mark.goal.unwrap().mean > 0.76 && mark.meets_goal == Some(false));
    assert!(mark.verdict().starts_with("too few copies per item to count"), "{}", mark.verdict());
}

/// A file of version 1, which must always open. Node B asks once for the 100 MB of node A.
const TINY: &str = r#"
v = 1
title = "Tiny"
scenario = "preset=sketch&draw=node:A:0:0&draw=node:B:9:9&draw=meet:A:B:1h&draw=item:A:100MB:1&draw=placed:requests&do=30min:request:1:B"
seeds = 2
goal = "answered_ratio >= 100%"
budget = "moved_mb <= 0.5 * Nothing"
functions = ["worth"]
[rivals]
Nothing = "placement=none"
"#;

#[test]
fn a_limit_is_a_multiple_of_its_rivals_mean_and_a_broken_policy_spoils_no_other() {
    let policies =
        ["fn worth(me, item) { loop {} }", "fn star(me) { 1 }", "fn worth(me, item) { 1 }"];
    let marking = mark(Challenge::parse(TINY).unwrap(), &policies);
    assert_eq!(marking.limit(&marking.challenge.budget), Some(50.0));
    let verdicts = Vec::from_iter(marking.marks().iter().map(|mark| mark.verdict()));
    assert!(verdicts[0].starts_with("error: policy: line 1: it takes too long"), "{verdicts:?}");
    assert_eq!(verdicts[1], "error: this challenge does not allow star: define only worth");
    assert_eq!(verdicts[2..], ["over budget"; 2]);
}

#[test]
fn a_fault_in_the_file_is_named_with_its_line() {
    for (old, new, words) in [
        ("v = 1", "v = 2", "v = 2 is not a version"),
        ("seeds = 2", "seed = 2", "line 5: unknown field `seed`"),
        ("seeds = 2", "seeds = 0", "line 5: seeds: "),
        (">= 100%", "> 100%", "line 6: goal: \"answered_ratio > 100%\" needs >= or <="),
        (">= 100%", ">= 70", "line 6: goal: \" 70\" is more than 1"),
        ("answered_ratio >= 100%", "delay_s <= 10", "line 6: goal: \" 10\" needs a unit"),
        ("moved_mb", "moved_gb", "line 7: budget: there is no metric \"moved_gb\"; did you mean"),
        ("* Nothing", "* NCL", "\"NCL\" is not one of the rivals"),
        ("\"worth\"", "\"wroth\"", "line 8: functions: "),
        ("placement=none", "placement=nome", "line 10: rivals: placement: "),
        ("preset=sketch", "preset=city", "line 4: scenario: a policy runs only in"),
    ] {
        let error = Challenge::parse(&TINY.replacen(old, new, 1)).unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
}

/// Node B asks twice for the 100 MB of node A, and they meet only between the two requests.
/// So the second is answered only if B may keep the item, and has room for it.
const ROOM: &str = r#"
title = "Room"
scenario = "preset=sketch&buffer=50MB&placement=random&draw=node:A:0:0&draw=node:B:9:9&draw=meet:A:B:1h&draw=item:A:100MB:1&draw=placed:requests&do=30min:request:1:B&do=70min:request:1:B"
seeds = 2
goal = "answered_ratio >= 100%"
budget = "moved_mb <= Start"
[controls]
buffer = "0 to 200MB"
placement = "none, random"
"#;

#[test]
fn settings_come_as_lines_or_as_a_link_of_which_only_the_controls_count() {
    let answers = [
        ("# Mine\nbuffer = '100MB'", "passes"),
        ("buffer = '99MB'", "misses the goal"),
        ("https://example.org/#v=1&preset=sketch&placement=random&deadline=1s&t=1h", "passes"),
        ("#preset=campus", "error: these settings are of the scene campus"),
        ("buffer = '201MB'", "error: buffer is 201MB, and this challenge allows 0"),
        ("placement = 'ncl'", "error: placement is ncl, and this challenge allows none, random"),
        ("k = 2", "error: this challenge does not allow k: set only buffer, placement"),
        ("fn worth(me, item) { 1 }", "give a link, or lines such as"),
    ];
    let marking = mark(Challenge::parse(ROOM).unwrap(), &answers.map(|it| it.0));
    for (mark, (answer, verdict)) in marking.marks().iter().zip(answers) {
        assert!(mark.verdict().contains(verdict), "{answer}: {}", mark.verdict());
    }
}

#[test]
fn the_start_each_sliders_ends_and_the_corners_are_tried() {
    let marking = try_out(Challenge::parse(ROOM).unwrap(), &[]);
    let trial = marking.trial().unwrap();
    assert_eq!(trial.words, "This challenge is too easy. Of 7 idea-free answers, 2 pass.");
    assert_eq!(trial.passing, ["buffer=200MB", "buffer=200MB placement=random"]);
}

#[test]
fn a_fault_in_the_controls_is_named() {
    for (old, new, words) in [
        ("0 to 200MB", "200MB", "line 8: controls: buffer: \"200MB\" is not a rising range"),
        ("0 to 200MB", "200MB to 0", "is not a rising range"),
        ("0 to 200MB", "60MB to 1GB", "the scenario's own value: buffer is 50MB"),
        ("none, random", "none, randon", "line 9: controls: placement: "),
        ("buffer = \"0 to 200MB", "seed = \"1 to 9", "the challenge's own seeds"),
        ("buffer = ", "policy = ", "neither a quantity nor a choice"),
        ("seeds = 2", "functions = []", "leave out functions and start"),
    ] {
        let error = Challenge::parse(&ROOM.replacen(old, new, 1)).unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
}
