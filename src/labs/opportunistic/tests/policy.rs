//! Users' policies: what they decide, what they are told, and how they are stopped.

use super::story::{Story, assert_says};
use crate::Scenario;
use crate::labs::opportunistic::policy::{Hook, words};

fn scenario(link: &str, policy: &str) -> crate::error::Result<Scenario> {
    let mut scenario = Scenario::from_link(link)?;
    scenario.set("policy", policy).map(|()| scenario)
}

fn failure(policy: &str) -> String {
    scenario("nodes=12", policy).and_then(|it| crate::run(&it)).unwrap_err().to_string()
}

#[test]
fn a_script_that_restates_a_scheme_gives_that_schemes_run() {
    let cases = [
        (include_str!("../../../../policies/cachedata.rhai"), "placement=cachedata"),
        (include_str!("../../../../policies/random.rhai"), "placement=random"),
        ("fn star(me) { me.centrality }", "selection=global"),
    ];
    for (policy, scheme) in cases {
        // With one star, Eq. 4 is Eq. 3.
        for base in ["k=1", "k=1&seed=2&bandwidth=500kB/s"] {
            let own = crate::run(&scenario(base, policy).unwrap()).unwrap();
            let built = crate::run(&Scenario::from_link(&format!("{base}&{scheme}")).unwrap());
            let built = built.unwrap();
            assert_eq!(
                (own.digest(), &own.readings),
                (built.digest(), &built.readings),
                "{scheme}"
            );
        }
    }
}

#[test]
fn numbers_compare_as_in_ieee_754() {
    let truths = [
        "big > 24.0 && big >= 24 && 24 < big && -big < 0.0 && big == big && !(big < big)",
        "tiny != 0 && tiny > 0.0 && 0 < tiny && !(tiny <= 0.0) && -tiny < 0",
        "0.1 + 0.2 != 0.3 && 0.1 + 0.2 > 0.3 && 1.0 / 0.0 > 1.0 && 1e-17 != 0.0",
        "0.0 == -0.0 && 2 == 2.0 && 2.0 <= 2 && 7 / 2 == 3",
        "nan != nan && !(nan == nan) && !(nan < 1) && !(nan >= 1)",
    ];
    for truth in truths {
        let values = "let big = 1.0 / 0.0; let tiny = 1e-17; let nan = big - big;";
        let policy =
            format!("fn star(me) {{ {values} if {truth} {{ 1 }} else {{ throw \"no\" }} }}");
        let report = scenario("nodes=4", &policy).and_then(|it| crate::run(&it));
        assert_eq!(report.err(), None, "{truth}");
    }
    let [by_division, by_rate] = [
        include_str!("../../../../tests/data/policies/wait-by-division.rhai"),
        include_str!("../../../../tests/data/policies/wait-by-rate.rhai"),
    ]
    .map(|policy| crate::run(&scenario("", policy).unwrap()).unwrap().digest().to_owned());
    assert_eq!(by_division, by_rate);
}

#[test]
fn a_policy_chooses_its_parts_and_a_link_keeps_a_later_choice() {
    let mut it =
        scenario("", "fn star(me) { 1 }\nfn pass_update(me, peer, item) { true }").unwrap();
    let chosen =
        |it: &Scenario| ["placement", "refresh", "selection"].map(|key| it.get(key).unwrap());
    assert_eq!(chosen(&it), ["ncl", "script", "script"]);
    it.set("policy", "\n\nfn worth(me, item) { 1 + 1 } // & é").unwrap();
    assert_eq!(chosen(&it), ["script", "dat", "global"]);
    it.set("placement", "ncl").unwrap();
    assert_eq!(Scenario::from_link(&it.link()).unwrap().settings, it.settings);
    let typed = Scenario::from_link("placement=random&policy=fn worth(me, item) { 1 }").unwrap();
    assert_eq!(chosen(&typed)[0], "random");
    it.set("policy", "none").unwrap();
    assert_eq!(it.link(), "#v=1&preset=campus");
}

#[test]
fn why_gives_each_value_and_what_it_was_made_from() {
    let policy = "const SCALE = 2;
        fn half(x) { x / SCALE }
        fn worth(me, item) { note(\"half\", half(item.size_mb)) }
        fn take(me, peer, item) { item.at(peer).held && item.size_mb > 60 }";
    let story = Story::new(2, "placement=script refresh=none").policy(policy);
    let story = story.item(0, 50, &[11.0], 99.0).item(0, 125, &[11.0], 99.0);
    let mut run = story.meetings(&[(0, 1, 12.0)]).tell();
    let decisions = run.decisions(13.0);
    assert_says(
        &decisions,
        "Node 1 did not take item 1 from node 0: take = false, from item.at(peer).held = true, item.size_mb = 50",
    );
    assert_says(&decisions, "worth = 62.5, from item.size_mb = 125, half = 62.5; the highest stay");
    assert_eq!(run.cached(1), [1]);
}

#[test]
fn each_node_has_its_own_memory() {
    // Node 1 takes at its third meeting, which is the second with node 0.
    let policy = "fn met(me, peer) { me.remember(\"n\", me.recall(\"n\") + 1) }
        fn worth(me, item) { 1 }
        fn take(me, peer, item) { me.recall(\"n\") == 3 && peer.recall(\"n\") == 2 }";
    let story = Story::new(3, "placement=script").policy(policy).item(0, 50, &[11.0], 99.0);
    let mut run = story.meetings(&[(0, 1, 12.0), (1, 2, 13.0), (0, 1, 14.0)]).tell();
    assert_eq!(run.until(13.5).holders(0), [0; 0]);
    assert_eq!(run.until(14.5).holders(0), [1]);
}

#[test]
fn a_peer_without_a_copy_carries_updates_only_if_the_policy_says_so() {
    let version = |rule: &str| {
        let policy = format!("fn pass_update(me, peer, item) {{ {rule} }}");
        let story = Story::new(3, "placement=random refresh=script").policy(&policy);
        let story = story.item(0, 100, &[11.0, 13.0, 13.5], 99.0).request(2, 0, 11.5);
        let mut run = story.meetings(&[(0, 2, 12.0), (0, 1, 14.0), (1, 2, 15.0)]).tell();
        (run.until(16.0).version(2, 0), run.metric("refresh_overhead"))
    };
    assert_eq!([version("true"), version("item.at(peer).held")], [(Some(2), 2.0), (Some(0), 0.0)]);
}

#[test]
fn every_word_can_be_used_and_is_in_the_manual() {
    let manual = include_str!("../../../../docs/policies.md");
    let mut calls = String::new();
    for entry @ (owner, name, parameters, _) in words::all() {
        assert!(manual.contains(&format!("`{}`", words::usage(entry))), "{}", words::usage(entry));
        let given = parameters.iter().map(|parameter| match *parameter {
            "name" => "\"a\"",
            "node" | "peer" => "peer",
            _ => "1",
        });
        calls += &(words::usage((owner, name, Vec::from_iter(given).leak(), "")) + ";\n");
    }
    assert!(Hook::ALL.iter().all(|hook| manual.contains(&format!("`{hook}`"))));
    let loops =
        "for copy in me.copies { copy.used_h; } for star in me.stars { me.chance_to(star); }";
    let policy = format!(
        "fn worth(me, item) {{ -(-1.0) }} fn take(me, peer, item) {{ {calls} {loops} item.source != me }}"
    );
    let report = crate::run(&scenario("nodes=8&workload=social&queries=ncl", &policy).unwrap());
    assert!(report.unwrap().metric("placed_mb") > Some(0.0));
}

#[test]
fn a_script_that_never_ends_or_grows_is_stopped_with_its_line() {
    let cases = [
        ("loop { }", "takes too long"),
        ("while true { try { loop { } } catch { } }", "takes too long"),
        ("let n = 0; for i in 0..90000 { n += i % 2; } n", "takes too long"),
        ("let s = \"ab\"; loop { s += s; }", "a text has grown"),
        ("let s = \"ab\"; loop { s = `${s}${s}`; }", "a text has grown"),
        ("let n = 0; loop { me.remember(\"a\", n, 1); n += 1; }", "can remember 1000 numbers"),
        ("let a = []; loop { a.push(a); }", "no arrays or maps"),
        ("let a = #{}; loop { a.b = a; }", "no arrays or maps"),
        ("let f = Fn(\"worth\"); loop { f = f.curry(f); }", "only its own functions"),
    ];
    for (body, words) in cases {
        let error = failure(&format!("\nfn worth(me, item) {{\n{body}\n}}"));
        assert!(error.starts_with("policy: line 3: ") && error.contains(words), "{body}: {error}");
    }
    let endless = failure("\nfn worth(me, item) {\nfor i in 0..2 { }\nworth(me, item) + 1 }");
    assert!(endless.starts_with("policy: line 2: calls go more than 12 deep"), "{endless}");
    assert!(failure("fn worth(me, item) { 1 }\nloop { }").starts_with("policy: line 2: it takes"));
}

#[test]
fn a_script_can_reach_nothing_outside_the_simulation() {
    for body in [
        "import \"/etc/hostname\" as file; 1",
        "eval(\"1\")",
        "let f = || me; 1",
        "global::A",
        "\"abc\"[0]",
        "print(1); 1",
        "timestamp()",
        "sleep(1); 1",
        "item.at(item.source).version",
        "me.chance_to(-1)",
    ] {
        let error = failure(&format!("fn worth(me, item) {{\n{body} }}"));
        assert!(error.starts_with("policy: line 2: "), "{body}: {error}");
    }
    let meddler = "fn worth(me, item) { 1 }\nfn met(me, peer) { peer.remember(\"a\", 1) }";
    assert!(failure(meddler).contains("line 2: a node may read its peer's memory, but write only"));
}

#[test]
fn a_slip_is_named_with_its_line() {
    for (policy, words) in [
        ("\n\nfn wroth(me, item) { 1 }", "line 3: nothing calls wroth; did you mean worth?"),
        ("fn worth(item) { 1 }", "line 1: this function must begin: fn worth(me, item)"),
        ("fn take(me, peer, item) { true }", "take needs fn worth(me, item)"),
        ("// nothing", "it defines none of worth, star and pass_update"),
        ("mine.rhai", "is a file's name"),
        (
            include_str!("../../../../tests/data/policies/markdown-fence.rhai"),
            "line 1: ``` is a Markdown code fence",
        ),
        (
            include_str!("../../../../tests/data/policies/smart-quotes.rhai"),
            "line 3: these are a word processor's curly quotes",
        ),
        ("fn worth(me, item) { −1 }", "a typographic minus"),
        ("fn worth(me, item) {\n item.size }", "line 2: size is unknown"),
        ("fn worth(me, item) {\n item.size_MB }", "did you mean size_mb?"),
        ("fn worth(me, item) {\n me.size_mb }", "is written item.size_mb"),
        ("fn worth(me, item) {\n item.luck() }", "is written item.luck"),
        ("let a = 1;\nfn worth(me, item) { a }", "line 2: a is unknown here"),
        ("fn worth(me, item) { item.luck ** 2 }", "write pow(x, y)"),
        ("fn worth(me, item) { item.luck ^ 2 }", "write pow(x, y)"),
        ("fn worth(me, item) { log(item.luck) }", "write ln(x)"),
        ("fn worth(me, item) { me.copies.len() }", "count it in a loop"),
        ("fn worth(me, item) { item.held and true }", "write && for and"),
        ("fn worth(me, item) { item.held ? 1 : 2 }", "write if a { b } else { c }"),
        ("fn worth(me, item) { .5 }", "as in 0.5"),
        ("fn worth(me, item) { 0.0 / 0.0 }", "worth gave NaN"),
        ("fn worth(me, item) { item.held }", "worth must give a number, not true or false"),
        ("fn worth(me, item) { if false { 1 } }", "does an if lack its else?"),
        ("fn worth(me, item) { item.interest }", "only under workload=social"),
        ("fn worth(me, item) {\n 1 +\n}", "line 3: "),
        ("const A = random(); fn worth(me, item) { A }", "only inside a function"),
    ] {
        assert!(failure(policy).contains(words), "{policy}: {}", failure(policy));
    }
}
