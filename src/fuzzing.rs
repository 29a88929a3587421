//! What must hold of each parser for any bytes at all: a sound result or a message, and no panic.
//! The property tests and the fuzzer in `fuzz/` call the same checks.

use crate::Scenario;
use crate::engine::memo::Memo;
use crate::network::read::options::{FILE_OPTIONS, FORMAT};
use crate::network::read::{Content, Need, read};
use crate::network::source::{Role, TraceFile};
use crate::network::trace::Trace;
use crate::scenario::link::Link;

/// The first line may hold a link's options for reading the rest.
pub fn trace(bytes: &[u8]) {
    let mut scenario = Scenario::default();
    let first =
        String::from_utf8_lossy(bytes.split(|&byte| byte == b'\n').next().unwrap_or_default());
    for (key, value) in
        first.trim_start_matches('#').split('&').filter_map(|field| field.split_once('='))
    {
        if FILE_OPTIONS.iter().any(|param| param.key == key) {
            scenario.set(key, value).ok();
        }
    }
    // Movement is checked on its own, since its contacts can take seconds to find.
    scenario.set("duration", "20s").expect("a valid value");
    scenario.set_trace("fuzz", bytes.to_vec()).expect("no other trace is named");
    match scenario.network(&mut Memo::default()) {
        Ok(network) => assert_sound(&network.trace),
        // Advice must work when it is followed.
        Err(error) => error.offers().iter().for_each(|offer| {
            let mut advised = scenario.clone();
            offer.options.iter().for_each(|(key, value)| advised.set(key, value).expect(key));
            assert_sound(&advised.network(&mut Memo::default()).expect(&offer.label).trace);
        }),
    }
}

/// Reads the bytes as one format, whatever they look like.
pub fn dialect(format: &str, bytes: &[u8]) {
    let mut settings = TraceFile::default_settings();
    settings.set(&FORMAT, format).expect("a format's name");
    // The answers to these are tried by `trace`. Here they would hide what lies beyond the questions.
    let answers = [("bad_rows", "drop"), ("presence", "listed"), ("coordinates", "lonlat")];
    for (key, value) in answers.into_iter().take(bytes.len() % 4) {
        let param = FILE_OPTIONS.iter().find(|param| param.key == key).expect("an option's key");
        settings.set(param, value).expect("one of its choices");
    }
    match read("fuzz", bytes, &settings, Need::Contacts, 100.0) {
        Ok(Content::Contacts(trace)) => assert_sound(&trace),
        Ok(Content::Movement(movement)) => {
            assert!(movement.mean_speed().is_finite() && movement.duration.0 >= 0.0);
            for time in [0.0, 0.3, 1.0, 2.0].map(|share| movement.duration * share) {
                assert!(movement.places(time).flatten().all(|place| place.length().is_finite()));
            }
        }
        Err(_) => {}
    }
}

fn assert_sound(trace: &Trace) {
    assert!(trace.node_count() >= 2 && trace.duration().0.is_finite());
    assert!(trace.contacts.iter().all(|it| it.start <= it.end && it.nodes[0] < it.nodes[1]));
}

fn assert_reads_back(link: &Link) {
    let written = link.to_string();
    // Escaping may take a link that was within the limit beyond it.
    if written.len() < 64_000 {
        assert_eq!(Link::parse(&written).expect(&written).to_string(), written);
    }
}

/// As a log of requests and as a table of buffers, whose advice must work too.
pub fn table(bytes: &[u8]) {
    for role in [Role::Requests, Role::Buffers] {
        let mut scenario =
            Scenario::from_link("#preset=intro&interval=never").expect("a valid link");
        scenario
            .supply_as(role, TraceFile::new("fuzz", bytes.to_vec()))
            .expect("no other is named");
        let error = scenario.start(&mut Memo::default()).err();
        for offer in error.iter().flat_map(|error| error.offers()) {
            let mut advised = scenario.clone();
            offer.options.iter().for_each(|(key, value)| advised.set(key, value).expect(key));
            assert!(advised.start(&mut Memo::default()).is_ok(), "{}", offer.label);
        }
    }
    crate::network::read::role("", bytes);
}

pub fn link(bytes: &[u8]) {
    Link::parse(&String::from_utf8_lossy(bytes)).iter().for_each(assert_reads_back);
}

#[cfg(feature = "cli")]
pub fn scenario(bytes: &[u8]) {
    let file = crate::network::read::decode(bytes, None).and_then(|text| {
        crate::scenario::toml::parse(&text.content, |path| Ok(path.into()), |_, _| None)
    });
    file.iter().for_each(assert_reads_back);
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use crate::scenario::presets;
    use crate::testing::{data_path, seeded};

    const MOVEMENTS: [&str; 3] = [
        "$node_(0) set X_ 1\n$node_(0) set Y_ 2\n$node_(1) set X_ 3\n$node_(1) set Y_ 4\n$ns_ at 1 \"$node_(1) setdest 9 9 2\"\n",
        "0 1 2 5 3 4 9 5 6\n0 7 7\n",
        "0 9 0 9 0 9\n0 a 1 1\n0 b 2 2\n9 a 3 3\n",
    ];
    const TABLES: [&str; 4] = [
        "time,node,item,size,source,deadline,op\n100000.5,3,a,2MB,4,60,get\n100020,,a,,,,put\n",
        "100000 3 1\n100020 4 2\n",
        "a\nb\na\n",
        "node;buffer (MB)\n3;1,5\n4;200\n",
    ];
    const LINK: &str = "#v=1&preset=campus&k=5&delta=1.5h&p=60%&do=36h:request:3:17&vs.zipf=2&vary.buffer=1GB,2GB&seeds=3&t=2d&node=a%26b";
    const SCENARIO: &str = "v = 1\npreset = \"city\"\nttl = 5\ncache = 0.5\ndo = [\"1s:fail:3\"]\nvs.scheme = \"fixed\"\nvary.range = [50, 100]\n";

    /// A sample with a few of its stretches replaced.
    fn damaged(samples: Vec<Vec<u8>>) -> impl Strategy<Value = Vec<u8>> {
        let patch = "(-?[0-9]{0,3}|[ ,;.:/\"#%&=\n\t\r-]{1,2}|1e[0-9]{1,3}|1e-320|NaN|inf|é|\u{0}|12/11/2023 1:00 PM|[a-z]{0,3})";
        let edits = prop::collection::vec((any::<prop::sample::Index>(), 0..6usize, patch), 0..4);
        (prop::sample::select(samples), edits).prop_map(|(mut bytes, edits)| {
            for (at, length, patch) in edits {
                let at = at.index(bytes.len());
                bytes.splice(at..(at + length).min(bytes.len()), patch.bytes());
            }
            bytes
        })
    }

    fn samples(folder: &str, length: usize) -> Vec<Vec<u8>> {
        let mut paths: Vec<_> =
            std::fs::read_dir(data_path(folder)).unwrap().map(|it| it.unwrap().path()).collect();
        paths.sort();
        paths
            .iter()
            .map(|path| std::fs::read(path).unwrap().into_iter().take(length).collect())
            .collect()
    }

    proptest! {
        #![proptest_config(seeded(1500))]

        #[test]
        fn a_damaged_trace(bytes in damaged(samples("shapes", 400))) {
            super::trace(bytes.rsplitn(2, |&byte| byte == b'\n').last().unwrap());
        }

        #[test]
        fn damaged_movement(bytes in damaged(MOVEMENTS.map(Vec::from).into())) {
            ["ns2", "bonnmotion", "one-movement"].iter().for_each(|it| super::dialect(it, &bytes));
            super::trace(&bytes);
        }

        #[test]
        fn a_damaged_file_of_any_dialect(bytes in damaged(samples("inputs", 1200))) {
            super::trace(&bytes);
        }

        #[test]
        fn a_damaged_link(bytes in damaged(vec![LINK.into()])) {
            super::link(&bytes);
        }

        #[test]
        fn a_damaged_scenario_file(bytes in damaged(vec![SCENARIO.into()])) {
            super::scenario(&bytes);
        }
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn a_damaged_log_or_table_of_buffers(bytes in damaged(TABLES.map(Vec::from).into())) {
            super::table(&bytes);
        }
    }

    #[test]
    fn a_jump_in_no_time_has_a_finite_speed() {
        super::dialect("bonnmotion", b"0 10 1 0 10 6\n0 7 7\n");
    }

    /// A run that starts must end with finite metrics.
    fn assert_sound(link: &str, trace: Option<&str>) -> bool {
        let mut scenario = crate::Scenario::from_link(link).unwrap();
        trace.into_iter().for_each(|text| scenario.set_trace("tiny", text.into()).unwrap());
        let Ok(report) = crate::run(&scenario) else { return false };
        assert!(
            report.readings.iter().flatten().all(|reading| reading.is_finite()),
            "{link} on {trace:?}"
        );
        true
    }

    #[test]
    fn degenerate_networks_and_values_give_a_sound_result_or_a_message() {
        let (pair, islands) = (
            "1 2 0 5\n1 2 90000 99000\n",
            "1 2 0 5\n3 4 10 20\n1 2 90000 99000\n3 4 95000 99999\n",
        );
        for values in
            ["k=2000", "buffer=0", "p=0", "p=1", "delta=0", "zipf=0", "selection=distributed&k=9"]
        {
            for trace in [pair, islands] {
                assert!(assert_sound(&format!("#generation=1&{values}"), Some(trace)), "{values}");
            }
        }
        assert!(["", "1 2 5 5\n", "7 7 0 9\n"].iter().all(|empty| !assert_sound("", Some(empty))));
        // Nodes that never come within range of each other.
        assert_sound("#preset=vehicles&network=line&nodes=3&range=1m", None);
    }

    #[test]
    fn every_quantity_at_its_least_is_sound_in_every_lab() {
        for (name, small) in [
            ("campus", "nodes=4"),
            ("mall", "nodes=8&duration=30s"),
            ("consistency", "nodes=6&duration=30s"),
            ("broadcast", "clients=2&duration=30s"),
        ] {
            let lab = presets::all().find(|preset| preset.name == name).unwrap().lab;
            for param in lab.params().filter(|param| !small.contains(&format!("{}=", param.key))) {
                if let crate::engine::param::Kind::Quantity(quantity) = &param.kind {
                    let ends = quantity.limits.iter().take(if quantity.limits[1].ends_with('%') {
                        2
                    } else {
                        1
                    });
                    for end in ends {
                        assert_sound(&format!("#preset={name}&{small}&{}={end}", param.key), None);
                    }
                }
            }
        }
    }
}
