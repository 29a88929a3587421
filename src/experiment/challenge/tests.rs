use super::*;
use crate::engine::memo::Memo;
use crate::experiment::Row;

fn mark(challenge: Challenge, policies: &[&str]) -> Marking {
    let named = policies.iter().map(|text| (String::new(), Ok((*text).to_owned())));
    let (mut marking, mut memo) = (Marking::new(challenge, named.collect()), Memo::default());
    let experiments = marking.experiments();
    for nth in 0..marking.challenge.seeds {
        for (entrant, experiment) in experiments.iter().enumerate() {
            let Some(experiment) = experiment else { continue };
            let report = experiment.start(nth, &mut memo).and_then(|run| run.finish());
            marking.keep(entrant, nth, report.map(|report| Row::of(nth, report)));
        }
    }
    marking
}

#[test]
fn every_challenge_can_be_passed_and_not_by_the_policy_that_it_starts_from() {
    for (name, text) in BUILT_IN {
        let challenge = Challenge::parse(text).unwrap();
        let path = format!("{}/tests/data/solutions/{name}.rhai", env!("CARGO_MANIFEST_DIR"));
        let (start, solution) = (challenge.start.clone(), std::fs::read_to_string(path).unwrap());
        let marking = mark(challenge, &[&start, &solution]);
        let marks = marking.marks();
        assert_eq!([marks[0].passes(), marks[1].passes()], [false, true], "{:#?}", marking.table());
        assert_eq!((marking.fault(), &marks[0].error), (None, &None));
        assert_eq!(marks.last().unwrap().role, Role::Bound);
    }
}

#[test]
fn a_policy_cannot_be_fresh_by_keeping_almost_nothing() {
    let open = built_in("stay-fresh").unwrap().replace("\"met\"]", "\"worth\"]");
    let challenge = Challenge { seeds: 2, ..Challenge::parse(&open).unwrap() };
    let marking = mark(challenge, &[include_str!("../../../tests/data/policies/no-copies.rhai")]);
    let mark = &marking.marks()[0];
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
